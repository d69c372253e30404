import { z } from 'zod';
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
