import type { DateRange } from '../../shared/booking/openings.ts';
import { invalid } from '../../shared/domain/errors.ts';
import { withServicePowerCode, type ServicePowerCodes } from './http/service-power.ts';

export const bookingCodes: ServicePowerCodes = {
  NOT_FOUND: 1,
  appointmentId: 1,
  'appointments.appointmentId': 1,
  'bookings.appointmentId': 1,
  NO_TIME_AVAILABLE: 8,
  'bands.start': 29,
  'bands.end': 29,
  from: 55,
  to: 56,
  'appointment.priority': 81,
  'appointment.customer.id': 95,
  'appointment.customer.name': 96,
  'appointment.customer.contactName': 101,
  'appointments.offset': 116,
  'appointment.importance': 287,
  'appointment.siteId': 502,
  'appointment.territoryId': 636,
};

/** This fault of `to` has a number of its own, which a table by field cannot give. */
export function inDateOrder<Search extends Partial<DateRange>>(search: Search): Search {
  const { from, to } = search;
  if (!from || !to || from <= to) return search;
  const refusal = invalid([{ path: 'to', message: 'Must not be before from' }]);
  throw withServicePowerCode(refusal, { to: 19 });
}

interface Found {
  items: unknown[];
  timedOut: boolean;
  truncated?: boolean;
}

/** An answer that is empty or cut short has a number too. */
export function withOutcome<Answer extends Found>(answer: Answer) {
  return { ...answer, servicePowerCode: outcomeOf(answer) };
}

function outcomeOf({ items, timedOut, truncated }: Found): number | undefined {
  if (items.length === 0) return timedOut ? 370 : 8;
  if (timedOut) return 369;
  return truncated ? 117 : undefined;
}
