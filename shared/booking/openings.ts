import { demandSpan } from '../domain/appointment-times.ts';
import type { Band } from '../domain/booking-settings.ts';
import { invalid } from '../domain/errors.ts';
import { chronologically } from '../domain/intervals.ts';
import type { Interval } from '../domain/problem.ts';
import { addDays, atTimeOfDay, dateAt, datesFrom, daysBetween } from '../domain/time.ts';
import type { Enquiry } from './enquiry.ts';

/** One band of one day, cut to the times that the work allows. It is what gets promised. */
export interface Opening extends Interval {
  date: string;
  band: string;
  bandType?: string;
  /** It is still to be cut to the hours of whoever gets the work. */
  cutToShifts?: boolean;
}

export interface DateRange {
  from: string;
  to: string;
}

export const mostDays = 62;

/** Earliest first. */
export function openingsOf(
  enquiry: Enquiry,
  asked: Partial<DateRange> & { bands?: Band[] },
): Opening[] {
  return openingsIn(enquiry, rangeOf(enquiry, asked), asked.bands ?? enquiry.booking.bands);
}

/** The days to search. Those that have passed are left out. */
export function rangeOf(enquiry: Enquiry, asked: Partial<DateRange>): DateRange {
  const { zone, now, booking } = enquiry;
  const refusal = (message: string) => invalid([{ path: 'to', message }]);
  const today = dateAt(now, zone);
  const wanted = asked.from ?? dateAt(Math.max(now, allowedSpan(enquiry).start), zone);
  const from = wanted < today ? today : wanted;
  const to = asked.to ?? addDays(from, booking.searchDays - 1);
  if (asked.from && to < asked.from) throw refusal('Must not be before from');
  if (to < today) throw refusal(`Has passed: it is ${today} in ${zone}`);
  if (daysBetween(from, to) >= mostDays) throw refusal(`A range holds at most ${mostDays} days`);
  return { from, to };
}

export function openingsIn(enquiry: Enquiry, { from, to }: DateRange, bands: Band[]): Opening[] {
  const { zone, now } = enquiry;
  const allowed = allowedSpan(enquiry);
  return datesFrom(from, to)
    .flatMap((date) =>
      bands.map(({ name, type, start, end, cutToShifts }) => ({
        date,
        band: name,
        bandType: type,
        cutToShifts,
        start: Math.max(atTimeOfDay(date, start, zone), allowed.start),
        end: Math.min(atTimeOfDay(date, end, zone), allowed.end),
      })),
    )
    .filter(({ start, end }) => start < end && now < end)
    .sort(chronologically);
}

function allowedSpan({ work }: Enquiry): Interval {
  const spans = [demandSpan(work), demandSpan({ ...work, arrivalWindow: undefined })];
  return {
    start: Math.max(...spans.map(({ start }) => start)),
    end: Math.min(...spans.map(({ end }) => end)),
  };
}
