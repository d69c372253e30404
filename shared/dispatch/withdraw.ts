import { z } from 'zod';
import { withStatus, type Appointment } from '../domain/appointment.ts';
import { refuseStatusChange } from '../domain/status.ts';
import { currentTime, toInstant } from '../domain/time.ts';
import type { Store } from '../store/store.ts';
import { actOn, type Target } from './act.ts';

export const cancelInput = z.strictObject({}).default({});

export const unscheduleInput = z
  .strictObject({
    releasePromise: z.boolean().optional().describe('Removes `arrivalWindow` and `confirmed`.'),
    setBack: z.boolean().optional().describe('Needed for work that has begun or is closed.'),
  })
  .default({});

export function cancelAppointment(store: Store, target: Target) {
  return actOn(store, target, ({ appointment, zone }) => {
    refuseStatusChange(appointment.status, 'cancelled');
    const cancelled = withStatus(appointment, 'cancelled', toInstant(currentTime(), zone));
    return { next: { ...cancelled, assignments: [], unscheduledReasons: [] }, action: 'cancelled' };
  });
}

export function unscheduleAppointment(
  store: Store,
  target: Target,
  { releasePromise, setBack }: z.output<typeof unscheduleInput>,
) {
  return actOn(store, target, ({ appointment }) => {
    if (!setBack) refuseStatusChange(appointment.status, 'unscheduled');
    const next = {
      ...unscheduled(appointment),
      ...(releasePromise && { arrivalWindow: undefined, confirmed: false }),
    };
    return { next, action: 'unscheduled' };
  });
}

export function unscheduled<Work extends Appointment>(work: Work): Work {
  return {
    ...withStatus(work, 'unscheduled', toInstant(currentTime())),
    assignments: [],
    // A pin would keep it out of every run.
    pinned: false,
  };
}
