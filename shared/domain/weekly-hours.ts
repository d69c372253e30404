import { z } from 'zod';
import { blame } from './fields.ts';
import type { Interval } from './problem.ts';
import { addDays, atTimeOfDay } from './time.ts';

export const weekdays = ['sun', 'mon', 'tue', 'wed', 'thu', 'fri', 'sat'] as const;

export const weekdaysSchema = z.array(z.enum(weekdays)).min(1).max(7);

const timeOfDay = /^([01]\d|2[0-3]):[0-5]\d$/;

export const timeOfDaySchema = z.string().regex(timeOfDay, 'Expected a time such as "08:00"');

export const endOfHoursSchema = z
  .string()
  .regex(new RegExp(`${timeOfDay.source}|^24:00$`), 'Expected a time such as "17:00"');

export const weeklyHoursSchema = z
  .array(
    z
      .strictObject({
        days: weekdaysSchema,
        start: timeOfDaySchema,
        end: endOfHoursSchema.describe('An end before the start is on the next day.'),
      })
      .superRefine(({ start, end }, context) => {
        if (start !== end) return;
        blame(context, ['end'], 'Must differ from start. A whole day ends at 24:00');
      }),
  )
  .max(50);

export type WeeklyHours = z.output<typeof weeklyHoursSchema>;

export function weekdayOf(date: string) {
  return weekdays[new Date(date).getUTCDay()]!;
}

export function fallsOn(days: readonly string[], date: string): boolean {
  return days.includes(weekdayOf(date));
}

/** The stretches that begin on a date. */
export function hoursOn(hours: WeeklyHours, date: string, zone: string): Interval[] {
  return hours.filter(({ days }) => fallsOn(days, date)).map((each) => onDate(each, date, zone));
}

export function onDate(
  times: { start: string; end: string },
  date: string,
  zone: string,
): Interval {
  const { start, end } = times;
  return {
    start: atTimeOfDay(date, start, zone),
    end: atTimeOfDay(end < start ? addDays(date, 1) : date, end, zone),
  };
}
