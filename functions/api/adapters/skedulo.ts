import { proposeSchedule } from '../../../shared/adapters/skedulo/propose.ts';
import { scheduleReplySchema } from '../../../shared/adapters/skedulo/reply.ts';
import { scheduleRequestInput } from '../../../shared/adapters/skedulo/request.ts';
import { parseInput } from '../../../shared/domain/validation.ts';
import { route, type Route } from '../http/route.ts';

export const skeduloRoutes: Route[] = [
  route({
    method: 'POST',
    path: '/optimization/schedule',
    operationId: 'proposeSkeduloSchedule',
    summary: "Propose a schedule for some appointments, in Skedulo's format. Nothing is stored",
    body: scheduleRequestInput,
    response: scheduleReplySchema,
    handle: async ({ store, body }) => ({
      body: await proposeSchedule(store, parseInput(scheduleRequestInput, body)),
    }),
  }),
];
