import { requireTerritory } from '../../shared/access/scopes-checks.ts';
import { readResourceIdsIn } from '../../shared/access/scopes-listings.ts';
import { resourceGuard } from '../../shared/access/scopes-workforce.ts';
import { customFilterSchema, resourceFilter } from '../../shared/custom-fields/list-filter.ts';
import { idSchema } from '../../shared/domain/fields.ts';
import { resourceSchema, type Resource } from '../../shared/domain/resource.ts';
import { readMentioned } from '../../shared/records/lookups.ts';
import { resources } from '../../shared/records/resources.ts';
import { listingOf } from '../../shared/store/listings.ts';
import { readPage } from '../../shared/store/page.ts';
import { asStored, recordRoutes } from './http/record-routes.ts';
import { route } from './http/route.ts';
import { pageOf, pageQuery } from './http/schemas.ts';
import { resourceChangeRoutes } from './resource-changes.ts';

const path = '/v1/resources';

export const resourceRoutes = [
  route({
    method: 'GET',
    path,
    operationId: 'listResources',
    summary: 'List resources, or those with a membership of one territory',
    access: 'resources.read',
    query: pageQuery().extend({ territoryId: idSchema.optional(), custom: customFilterSchema }),
    response: pageOf(resourceSchema),
    async handle({ store, scope, query }) {
      const { territoryId: id } = query;
      const matches = await resourceFilter(store, query.custom);
      const thinned = (all: (Resource | undefined)[]) =>
        all.map((each) => (each && matches(each) ? each : undefined));
      const load = async (ids: string[]) => thinned(await store.resources.each(ids));
      if (id) {
        requireTerritory(scope, id);
        await readMentioned(store.territories, 'territory', { id, path: 'territoryId' });
        return { body: await readPage(store.membersOf(id), query, load) };
      }
      if (scope.isEverything) return { body: await readPage(store.resources, query, thinned) };
      const ids = listingOf(await readResourceIdsIn(store, scope), asStored);
      return { body: await readPage(ids, query, load) };
    },
  }),
  ...recordRoutes({
    path,
    name: 'Resource',
    type: resources,
    schema: resourceSchema,
    show: asStored,
    access: { read: 'resources.read', write: 'resources.write', guard: resourceGuard },
  }).filter(({ method }) => method === 'GET' || method === 'DELETE'),
  ...resourceChangeRoutes,
];
