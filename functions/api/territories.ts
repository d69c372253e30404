import { territoriesIn } from '../../shared/access/scopes-listings.ts';
import { territoryGuard } from '../../shared/access/scopes-workforce.ts';
import { territorySchema } from '../../shared/domain/territory.ts';
import { territories } from '../../shared/records/territories.ts';
import { readPage } from '../../shared/store/page.ts';
import { asStored, recordRoutes } from './http/record-routes.ts';
import { route } from './http/route.ts';
import { pageOf, pageQuery } from './http/schemas.ts';

const path = '/v1/territories';

export const territoryRoutes = [
  route({
    method: 'GET',
    path,
    operationId: 'listTerritories',
    summary: 'List territories',
    access: 'territories.read',
    query: pageQuery(),
    response: pageOf(territorySchema),
    handle: async ({ store, scope, query }) => ({
      body: await readPage(await territoriesIn(store, scope), query, asStored),
    }),
  }),
  ...recordRoutes({
    path,
    name: 'Territory',
    type: territories,
    schema: territorySchema,
    show: asStored,
    access: { read: 'territories.read', write: 'territories.write', guard: territoryGuard },
  }),
];
