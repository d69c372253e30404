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
}

const mostDays = 62;

/** Earliest first. */
export function openingsOf(
  { work, zone, now, booking }: Enquiry,
  asked: { from?: string; to?: string; bands?: Band[] },
): Opening[] {
  const spans = [demandSpan(work), demandSpan({ ...work, arrivalWindow: undefined })];
  const earliest = Math.max(...spans.map(({ start }) => start));
  const latest = Math.min(...spans.map(({ end }) => end));
  const from = asked.from ?? dateAt(Math.max(now, earliest), zone);
  const to = asked.to ?? addDays(from, booking.searchDays - 1);
  if (asked.from && to < from) throw invalid([{ path: 'to', message: 'Must not be before from' }]);
  if (daysBetween(from, to) >= mostDays) {
    throw invalid([{ path: 'to', message: `A range holds at most ${mostDays} days` }]);
  }
  return datesFrom(from, to)
    .flatMap((date) =>
      (asked.bands ?? booking.bands).map(({ name, start, end }) => ({
        date,
        band: name,
        start: Math.max(atTimeOfDay(date, start, zone), earliest),
        end: Math.min(atTimeOfDay(date, end, zone), latest),
      })),
    )
    .filter(({ start, end }) => start < end && now < end)
    .sort(chronologically);
}
