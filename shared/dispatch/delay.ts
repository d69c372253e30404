import { z } from 'zod';
import { visitsOf, type Appointment } from '../domain/appointment.ts';
import { invalid, Refusal } from '../domain/errors.ts';
import { blame, idSchema, instantSchema } from '../domain/fields.ts';
import type { Visit } from '../domain/problem.ts';
import { hasBegun } from '../domain/status.ts';
import { currentTime, DAY } from '../domain/time.ts';
import type { Store } from '../store/store.ts';
import { actOn, refuseClosed, refuseUnscheduled, refuseWrongResource, type Target } from './act.ts';
import { endingAt } from './actual-times.ts';
import { readMinute, retime, startsOf } from './retime.ts';
import type { Party } from './ripple.ts';
import { startingAt, type Timeline } from './timeline.ts';

// These are times and not amounts, so that a call which is repeated delays nothing twice.
export const delayInput = z
  .strictObject({
    expectedStart: instantSchema.optional().describe('The new ETA. The end moves with it.'),
    expectedEnd: instantSchema.optional(),
    part: z.int().min(1).optional().describe('Of split work. Left out, the first not yet over.'),
    expectedResourceId: idSchema.optional().describe('Refuse unless this resource has the work.'),
  })
  .superRefine(({ expectedStart, expectedEnd }, context) => {
    if (!expectedStart && !expectedEnd) blame(context, [], 'Give expectedStart or expectedEnd');
  });

export function reportDelay(store: Store, target: Target, delay: z.output<typeof delayInput>) {
  return actOn(store, target, async (subject) => {
    const { appointment, zone } = subject;
    refuseClosed(appointment);
    refuseUnscheduled(appointment);
    refuseWrongResource(appointment, delay.expectedResourceId);
    const visit = visitMeant(appointment, delay.part);
    const start = readMinute(delay.expectedStart, zone) ?? visit.start;
    if (start !== visit.start) refuseNewStart(appointment, visit, start);

    const times = endingAt(startingAt(visit, start), readMinute(delay.expectedEnd, zone));
    const retimed = await retime(subject, appointment, {
      visitStart: visit.start,
      near: times.end,
      timesOf(party, timeline) {
        if (start < visit.start && !hasBegun(appointment.status)) {
          refuseOvertaking(party, timeline, start);
        }
        return times;
      },
    });
    return { ...retimed, action: 'shifted' as const };
  });
}

function visitMeant(appointment: Appointment, part: number | undefined): Visit {
  const [visits, starts] = [visitsOf(appointment), startsOf(appointment)];
  const visit = part
    ? visits.find(({ start }) => start === starts[part - 1])
    : (visits.find(({ end }) => end > currentTime()) ?? visits.at(-1));
  if (!visit) throw invalid([{ path: 'part', message: `Must be at most ${starts.length}` }]);
  return visit;
}

function refuseNewStart(appointment: Appointment, visit: Visit, start: number): void {
  if (appointment.status === 'onSite' && visit.start === startsOf(appointment)[0]) {
    throw new Refusal('WORK_BEGUN', 'The visit has started. Give only expectedEnd.');
  }
  const path = 'expectedStart';
  if (Math.abs(start - visit.start) > DAY) {
    throw invalid([{ path, message: 'Must be within a day of the ETA. Rebook or fix it instead' }]);
  }
  if (visitsOf(appointment).some((part) => part.start < visit.start && part.end > start)) {
    throw invalid([{ path, message: 'Must be after the part before it ends' }]);
  }
}

function refuseOvertaking(party: Party, timeline: Timeline, start: number): void {
  const overtaken = timeline.stops.find(
    (other) =>
      other.end > start &&
      party.some((own) => own.resourceId === other.resourceId && other.start < own.start),
  );
  if (!overtaken) return;
  const { resourceId, appointmentId: id } = overtaken;
  throw new Refusal('DOUBLE_BOOKED', `${resourceId} will not have finished "${id}" by then.`, {
    references: [{ type: 'appointment', id }],
  });
}
