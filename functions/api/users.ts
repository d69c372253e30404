import { userGuard } from '../../shared/access/outranking.ts';
import { guarded } from '../../shared/access/scopes-guards.ts';
import { changeGrants, grantChangesInput } from '../../shared/access/user-grants.ts';
import { users } from '../../shared/access/users.ts';
import { userSchema } from '../../shared/domain/user.ts';
import { parseInput } from '../../shared/domain/validation.ts';
import { readPage } from '../../shared/store/page.ts';
import { asStored, recordRoutes } from './http/record-routes.ts';
import { route } from './http/route.ts';
import { idParams, pageOf, pageQuery } from './http/schemas.ts';

const path = '/v1/users';

export const userRoutes = [
  route({
    method: 'GET',
    path,
    operationId: 'listUsers',
    summary: 'List users',
    access: 'users.read',
    query: pageQuery(),
    response: pageOf(userSchema),
    handle: async ({ store, query }) => ({ body: await readPage(store.users, query, asStored) }),
  }),
  ...recordRoutes({
    path,
    name: 'User',
    type: users,
    schema: userSchema,
    show: asStored,
    access: { read: 'users.read', write: 'users.write', guard: userGuard },
  }),
  route({
    method: 'POST',
    path: `${path}/{id}/grants`,
    operationId: 'changeUserGrants',
    summary: "Add, update and remove a user's grants, all or none",
    access: 'users.write',
    params: idParams,
    headers: ['If-Match'],
    body: grantChangesInput,
    response: userSchema,
    servicePowerCodes: {
      NOT_FOUND: 703,
      'changes.roleId': 706,
      ROLE_ALREADY_GRANTED: 709,
      ROLE_NOT_GRANTED: 800,
    },
    async handle(call) {
      const { store, actor, params, body, precondition } = call;
      const { changes } = parseInput(grantChangesInput, body);
      const allowed = await guarded(users, userGuard, call, params.id);
      const target = { id: params.id, actor, ...precondition };
      const { value, version } = await changeGrants(store, allowed, target, changes);
      return { body: value, version };
    },
  }),
];
