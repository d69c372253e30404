import { policySchema } from '../../shared/domain/policy.ts';
import { listPolicies, policies } from '../../shared/records/policies.ts';
import { slicePage } from '../../shared/store/page.ts';
import { asStored, recordRoutes } from './http/record-routes.ts';
import { route } from './http/route.ts';
import { pageOf, pageQuery } from './http/schemas.ts';

const path = '/v1/policies';

export const policyRoutes = [
  route({
    method: 'GET',
    path,
    operationId: 'listPolicies',
    summary: 'List policies',
    access: 'setup.read',
    query: pageQuery(),
    response: pageOf(policySchema),
    handle: async ({ store, query }) => ({
      body: await slicePage(await listPolicies(store), query, asStored),
    }),
  }),
  ...recordRoutes({
    path,
    name: 'Policy',
    type: policies,
    schema: policySchema,
    show: asStored,
    access: { read: 'setup.read' },
  }),
];
