import { requireResources } from '../../shared/access/scopes-checks.ts';
import { positionInput, positionSchema } from '../../shared/domain/position.ts';
import { parseInput } from '../../shared/domain/validation.ts';
import { forgetPosition, readPosition, reportPosition } from '../../shared/records/positions.ts';
import { route } from './http/route.ts';
import { idParams } from './http/schemas.ts';

const position = { path: '/v1/resources/{id}/position', params: idParams };

export const positionRoutes = [
  route({
    ...position,
    method: 'PUT',
    operationId: 'reportPosition',
    summary: 'Say where a resource is. A report older than the one held is ignored',
    access: 'positions.write',
    body: positionInput,
    response: positionSchema,
    async handle({ store, scope, params, body }) {
      await requireResources(store, scope, [params.id]);
      return { body: await reportPosition(store, params.id, parseInput(positionInput, body)) };
    },
  }),
  route({
    ...position,
    method: 'GET',
    operationId: 'getPosition',
    summary: 'Read where a resource was last reported to be',
    access: 'positions.read',
    response: positionSchema,
    async handle({ store, scope, params }) {
      await requireResources(store, scope, [params.id]);
      return { body: await readPosition(store, params.id) };
    },
  }),
  route({
    ...position,
    method: 'DELETE',
    operationId: 'deletePosition',
    summary: 'Forget where a resource is',
    access: 'positions.write',
    statuses: [204],
    async handle({ store, scope, params }) {
      await requireResources(store, scope, [params.id]);
      await forgetPosition(store, params.id);
      return {};
    },
  }),
];
