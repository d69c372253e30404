import { requireTerritory } from '../../shared/access/scopes-checks.ts';
import { teamsIn } from '../../shared/access/scopes-listings.ts';
import { teamGuard } from '../../shared/access/scopes-workforce.ts';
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
    access: 'teams.read',
    query: pageQuery().extend({ territoryId: idSchema.optional() }),
    response: pageOf(teamSchema),
    async handle({ store, scope, query }) {
      const { territoryId: id } = query;
      if (!id) return { body: await readPage(await teamsIn(store, scope), query, asStored) };
      requireTerritory(scope, id);
      await readMentioned(store.territories, 'territory', { id, path: 'territoryId' });
      return { body: await readPage(store.teamsOf(id), query, (ids) => store.teams.each(ids)) };
    },
  }),
  ...recordRoutes({
    path,
    name: 'Team',
    type: teams,
    schema: teamSchema,
    show: asStored,
    access: { read: 'teams.read', write: 'teams.write', guard: teamGuard },
  }),
];
