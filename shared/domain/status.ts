import { z } from 'zod';
import { Refusal } from './errors.ts';
import { instantSchema } from './fields.ts';

export const statusSchema = z.enum([
  'unscheduled',
  'tentative',
  'dispatched',
  'contacted',
  'travelling',
  'onSite',
  'completed',
  'cleared',
  'cancelled',
]);

export type Status = z.output<typeof statusSchema>;

const timedStatusSchema = statusSchema.exclude(['unscheduled', 'tentative']);

export const statusTimesSchema = z
  .partialRecord(timedStatusSchema, instantSchema)
  .describe('When each status was reached.');

export type StatusTimes = z.output<typeof statusTimesSchema>;

export function comesBefore(status: Status, other: Status): boolean {
  return statusSchema.options.indexOf(status) < statusSchema.options.indexOf(other);
}

/** The times that stand once work has this status. `at` is noted unless it has a time already. */
export function timesOnReaching(status: Status, times: StatusTimes, at: string): StatusTimes {
  return Object.fromEntries(
    timedStatusSchema.options
      .filter((each) => each === status || (each in times && comesBefore(each, status)))
      .map((each) => [each, times[each] ?? at]),
  );
}

export function isClosed(status: Status): boolean {
  return status === 'completed' || status === 'cleared' || status === 'cancelled';
}

/** Such work is pinned whatever the pin criteria say. */
export function hasBegun(status: Status): boolean {
  return status === 'travelling' || status === 'onSite' || isClosed(status);
}

export function needsAssignment(status: Status): boolean {
  return status !== 'unscheduled' && !isClosed(status);
}

export function allowsAssignment(status: Status): boolean {
  return status !== 'unscheduled' && status !== 'cancelled';
}

/** Refuses what only an explicit setting back may do. Work that has not begun can be unscheduled. */
export function refuseStatusChange(from: Status, to: Status): void {
  if (from === to) return;
  if (to === 'cancelled' && isClosed(from)) {
    throw new Refusal('APPOINTMENT_CLOSED', `It is already ${from}, and cannot be cancelled.`);
  }
  if (to === 'unscheduled') {
    if (!hasBegun(from)) return;
    const message = `It is ${from}. To unschedule it all the same, POST to its /unschedule with "setBack": true.`;
    throw new Refusal(isClosed(from) ? 'APPOINTMENT_CLOSED' : 'WORK_BEGUN', message);
  }
  if (!comesBefore(to, from)) return;
  const route = from === 'cancelled' ? 'unschedule' : 'status';
  const message = `It is ${from}, and statuses only go forward. To go back, POST to its /${route} with "setBack": true.`;
  throw new Refusal('STATUS_BACKWARDS', message);
}
