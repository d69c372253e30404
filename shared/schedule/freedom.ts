import type { Appointment } from '../domain/appointment.ts';
import { matches, type Criteria } from '../domain/criteria.ts';
import type { Settings } from '../domain/settings.ts';
import { hasBegun } from '../domain/status.ts';

export function isHeldInPlace(appointment: Appointment, { pinCriteria }: Settings): boolean {
  return appointment.pinned || hasBegun(appointment.status) || meets(appointment, pinCriteria);
}

/** Scheduled work that is confirmed, or has an arrival window, has been promised to someone. */
export function isPromised({ arrivalWindow, confirmed, assignments }: Appointment): boolean {
  return (confirmed || arrivalWindow !== undefined) && assignments.length > 0;
}

export function meets(appointment: Appointment, criteria: Criteria | null): boolean {
  return criteria !== null && matches(appointment, criteria);
}
