import { requireResources } from '../../shared/access/scopes-checks.ts';
import { absencesIn } from '../../shared/access/scopes-listings.ts';
import { absenceGuard } from '../../shared/access/scopes-workforce.ts';
import { absenceSchema } from '../../shared/domain/absence.ts';
import { idSchema } from '../../shared/domain/fields.ts';
import { absences } from '../../shared/records/absences.ts';
import { readMentioned } from '../../shared/records/lookups.ts';
import { readPage } from '../../shared/store/page.ts';
import { asStored, recordRoutes } from './http/record-routes.ts';
import { route } from './http/route.ts';
import { pageOf, pageQuery } from './http/schemas.ts';

const path = '/v1/absences';

export const absenceRoutes = [
  route({
    method: 'GET',
    path,
    operationId: 'listAbsences',
    summary: 'List absences, or those of one resource',
    access: 'absences.read',
    query: pageQuery().extend({ resourceId: idSchema.optional() }),
    response: pageOf(absenceSchema),
    async handle({ store, scope, query }) {
      const { resourceId: id } = query;
      if (!id) return { body: await readPage(await absencesIn(store, scope), query, asStored) };
      await requireResources(store, scope, [id]);
      await readMentioned(store.resources, 'resource', { id, path: 'resourceId' });
      return { body: await readPage(store.absencesOf(id), query, asStored) };
    },
  }),
  ...recordRoutes({
    path,
    name: 'Absence',
    type: absences,
    schema: absenceSchema,
    show: asStored,
    access: { read: 'absences.read', write: 'absences.write', guard: absenceGuard },
  }),
];
