import { idSchema } from '../../shared/domain/fields.ts';
import { teamSchema } from '../../shared/domain/team.ts';
import { readMentioned } from '../../shared/records/lookups.ts';
import { readPage } from '../../shared/store/page.ts';
import { teams } from '../../shared/workforce/teams.ts';
import { asStored, recordRoutes } from './http/record-routes.ts';
import { route } from './http/route.ts';
import { pageOf, pageQuery } from './http/schemas.ts';

const path = '/v1/teams';

export const teamRoutes = [
  route({
    method: 'GET',
    path,
    operationId: 'listTeams',
    summary: 'List teams, or those of one territory',
    query: pageQuery().extend({ territoryId: idSchema.optional() }),
    response: pageOf(teamSchema),
    async handle({ store, query }) {
      const { territoryId: id } = query;
      if (!id) return { body: await readPage(store.teams, query, asStored) };
      await readMentioned(store.territories, 'territory', { id, path: 'territoryId' });
      return { body: await readPage(store.teamsOf(id), query, (ids) => store.teams.each(ids)) };
    },
  }),
  ...recordRoutes({ path, name: 'Team', type: teams, schema: teamSchema, show: asStored }),
];
