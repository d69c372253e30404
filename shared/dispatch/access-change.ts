import { z } from 'zod';
import { openDuring, type AccessHours } from '../domain/access-hours.ts';
import { visitsOf, type Appointment } from '../domain/appointment.ts';
import { invalid, Refusal } from '../domain/errors.ts';
import { blame, instantSchema } from '../domain/fields.ts';
import { contains, lengthOf, mergeIntervals, overlapsAny } from '../domain/intervals.ts';
import type { Interval } from '../domain/problem.ts';
import { DAY, dateAt, inZone, toInstant, toInterval, toSpan, wholeDays } from '../domain/time.ts';

const spanSchema = z.strictObject({ start: instantSchema, end: instantSchema });

type Span = z.output<typeof spanSchema>;

export const accessChangeSchema = z
  .strictObject({
    keepExisting: z.boolean().optional().describe('Keeps the hours of the day it is scheduled on.'),
    open: z.array(spanSchema).min(1).max(100).optional(),
    closed: spanSchema.optional().describe('Closed, whatever else is said.'),
  })
  .superRefine(({ keepExisting, open, closed }, context) => {
    if (keepExisting && open) blame(context, ['keepExisting'], 'Cannot be given with open');
    if (!keepExisting && !open && !closed) blame(context, [], 'Give keepExisting, open or closed');
  })
  .describe('Takes the place of all its access hours.');

/** The access hours after a change, which must leave the work and its promise as they are. */
export function changeAccess(
  appointment: Appointment,
  { keepExisting, open, closed }: z.output<typeof accessChangeSchema>,
  zone: string,
): AccessHours {
  const access = {
    open: keepExisting
      ? hoursOnItsDays(appointment, zone).map((stretch) => toSpan(stretch, zone))
      : open?.map((span, index) => localSpan(span, `accessHours.open[${index}]`, zone)),
    closed: closed && [localSpan(closed, 'accessHours.closed', zone)],
  };
  if (access.open?.length === 0) {
    const message = 'It has no access hours on the day that it is scheduled on';
    throw invalid([{ path: 'accessHours', message }]);
  }
  const isOpen = ({ start, end }: Interval) =>
    openDuring(access, { start, end: end + 1 }, zone).some((s) => contains(s, { start, end }));

  const shutOut = visitsOf(appointment).find((visit) => !isOpen(visit));
  if (shutOut) {
    const message = `The visit at ${toInstant(shutOut.start, zone)} would not lie within these access hours. Rebook it instead.`;
    throw new Refusal('OUTSIDE_ACCESS_HOURS', message);
  }
  if (appointment.arrivalWindow && !isOpen(toInterval(appointment.arrivalWindow))) {
    const message =
      'These access hours close part of the promised arrival window. Rebook it instead.';
    throw new Refusal('ALREADY_BOOKED', message);
  }
  return access;
}

/** The hours of the days that the work and its promise are on. A night that it is in stays whole. */
function hoursOnItsDays(appointment: Appointment, zone: string): Interval[] {
  const { accessHours = {}, arrivalWindow } = appointment;
  const times = [...visitsOf(appointment), ...(arrivalWindow ? [toInterval(arrivalWindow)] : [])];
  const days = times.map(({ start, end }) =>
    wholeDays(dateAt(start, zone), dateAt(Math.max(start, end - 1), zone), zone),
  );
  const kept = mergeIntervals(days).flatMap((day) =>
    openDuring(accessHours, day, zone).map((stretch) =>
      lengthOf(stretch) < DAY && overlapsAny(stretch, times)
        ? stretch
        : { start: Math.max(stretch.start, day.start), end: Math.min(stretch.end, day.end) },
    ),
  );
  return mergeIntervals(kept);
}

function localSpan(given: Span, path: string, zone: string): Span {
  const span = { start: inZone(given.start, zone), end: inZone(given.end, zone) };
  const { start, end } = toInterval(span);
  if (end <= start) throw invalid([{ path, message: 'Must end after it starts' }]);
  return span;
}
