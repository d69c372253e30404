import { requireAppointments, requireResources } from '../../../shared/access/scopes-checks.ts';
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
    access: 'appointments.dispatch',
    body: scheduleRequestInput,
    response: scheduleReplySchema,
    async handle({ store, scope, body, askedAt }) {
      const request = parseInput(scheduleRequestInput, body);
      const { jobIds, resources = {}, resourceIds = Object.keys(resources) } = request;
      await requireAppointments(store, scope, jobIds);
      await requireResources(store, scope, resourceIds);
      return { body: await proposeSchedule(store, request, askedAt) };
    },
  }),
];
