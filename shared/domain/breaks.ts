import { z } from 'zod';
import type { Fault } from './errors.ts';
import { mergeIntervals } from './intervals.ts';
import type { Break, Interval } from './problem.ts';
import { addDays, datesFrom, MINUTE } from './time.ts';
import {
  fallsOn,
  hoursOn,
  onDate,
  timeOfDaySchema,
  weekdaysSchema,
  type WeeklyHours,
} from './weekly-hours.ts';

const durationMinutes = z.int().min(1).max(480);

export const breaksSchema = z
  .array(
    z.strictObject({
      durationMinutes,
      earliestStart: timeOfDaySchema,
      latestStart: timeOfDaySchema,
      days: weekdaysSchema.optional().describe('Those the shift begins on. Left out, all.'),
    }),
  )
  .max(6)
  .default([]);

export const breakAfterSchema = z
  .strictObject({ workMinutes: z.int().min(60).max(1440), durationMinutes })
  .describe('No stretch of a shift goes on longer than `workMinutes` without a break.');

/** A break that could as well be taken before or after the shift is not the shift's concern. */
export function breaksWithin(
  breaks: z.output<typeof breaksSchema>,
  shift: Interval,
  date: string,
  zone: string,
): Break[] {
  return breaks
    .filter(({ days }) => !days || fallsOn(days, date))
    .flatMap(({ earliestStart: start, latestStart: end, durationMinutes }) =>
      [date, addDays(date, 1)].map((day): Break => {
        const window = onDate({ start, end }, day, zone);
        const durationSeconds = durationMinutes * MINUTE;
        return { durationSeconds, earliestStart: window.start, latestStart: window.end };
      }),
    )
    .filter(
      ({ earliestStart, latestStart, durationSeconds }) =>
        earliestStart >= shift.start && latestStart + durationSeconds <= shift.end,
    );
}

/** A break that no shift holds would never be taken, and one that collides with another cannot be. */
export function faultyBreaks(breaks: z.output<typeof breaksSchema>, weeks: WeeklyHours[]): Fault[] {
  const shifts = datesFrom('2024-01-01', '2024-01-07').flatMap((date) =>
    weeks
      .flatMap((hours) => mergeIntervals(hoursOn(hours, date, 'UTC')))
      .map((shift) => breaks.map((each) => breaksWithin([each], shift, date, 'UTC'))),
  );
  const mustOverlap = (a: Break, b: Break) =>
    a.earliestStart + a.durationSeconds > b.latestStart &&
    b.earliestStart + b.durationSeconds > a.latestStart;
  return breaks.flatMap((_, index) => {
    const path = `breaks[${index}]`;
    if (!shifts.some((taken) => taken[index]?.length)) {
      return { path, message: 'No shift holds it from its earliestStart to its latest end' };
    }
    const collides = shifts.some((taken) =>
      taken[index]?.some((own) =>
        taken
          .slice(0, index)
          .flat()
          .some((other) => mustOverlap(own, other)),
      ),
    );
    return collides
      ? { path, message: 'Cannot be taken without overlapping an earlier break' }
      : [];
  });
}
