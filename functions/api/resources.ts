import { idSchema } from '../../shared/domain/fields.ts';
import { resourceSchema } from '../../shared/domain/resource.ts';
import { readMentioned } from '../../shared/records/lookups.ts';
import { resources } from '../../shared/records/resources.ts';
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
    query: pageQuery().extend({ territoryId: idSchema.optional() }),
    response: pageOf(resourceSchema),
    async handle({ store, query }) {
      const { territoryId: id } = query;
      if (!id) return { body: await readPage(store.resources, query, asStored) };
      await readMentioned(store.territories, 'territory', { id, path: 'territoryId' });
      return {
        body: await readPage(store.membersOf(id), query, (ids) => store.resources.each(ids)),
      };
    },
  }),
  ...recordRoutes({
    path,
    name: 'Resource',
    type: resources,
    schema: resourceSchema,
    show: asStored,
  }).filter(({ method }) => method === 'GET' || method === 'DELETE'),
  ...resourceChangeRoutes,
];
