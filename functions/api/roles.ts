import { listRoles, roleGuard, roles } from '../../shared/access/roles-records.ts';
import { roleSchema } from '../../shared/domain/role.ts';
import { slicePage } from '../../shared/store/page.ts';
import { asStored, recordRoutes } from './http/record-routes.ts';
import { route } from './http/route.ts';
import { pageOf, pageQuery } from './http/schemas.ts';

const path = '/v1/roles';

export const roleRoutes = [
  route({
    method: 'GET',
    path,
    operationId: 'listRoles',
    summary: 'List roles, the built-in ones first',
    access: 'roles.read',
    query: pageQuery(),
    response: pageOf(roleSchema),
    handle: async ({ store, query }) => ({
      body: await slicePage(await listRoles(store), query, asStored),
    }),
  }),
  ...recordRoutes({
    path,
    name: 'Role',
    type: roles,
    schema: roleSchema,
    show: asStored,
    access: { read: 'roles.read', write: 'roles.write', guard: roleGuard },
  }),
];
