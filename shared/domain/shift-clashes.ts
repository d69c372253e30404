import type { Fault } from './errors.ts';
import { chronologically, mergeIntervals } from './intervals.ts';
import { shiftAssignmentOn, weeklyHoursOn, type Hours } from './patterns.ts';
import { addDays, datesFrom, MINUTE } from './time.ts';
import { hoursOn } from './weekly-hours.ts';

type Rota = Hours & { minShiftGapMinutes?: number };

const anyWeek = datesFrom('2024-01-01', '2024-01-08');

/** Shifts that overlap or leave too little rest, within a pattern or where it meets other hours. */
export function shiftClashes(rota: Rota): Fault[] {
  const { shiftAssignments = [], ...usual } = rota;
  const ofUsualHours = rota.minShiftGapMinutes && firstClash(usual, anyWeek);
  return [
    ...(ofUsualHours ? [{ path: 'workingHours', ...ofUsualHours }] : []),
    ...shiftAssignments.flatMap(({ startDate, endDate, weeks }, index) => {
      const cycleEnd = addDays(startDate, 7 * weeks.length);
      const last = endDate && endDate < cycleEnd ? endDate : cycleEnd;
      const clash =
        firstClash(rota, datesFrom(addDays(startDate, -1), last)) ??
        (endDate && firstClash(rota, [endDate, addDays(endDate, 1)]));
      return clash ? { path: `shiftAssignments[${index}]`, ...clash } : [];
    }),
  ];
}

/** By the clock on the wall, so that a rota is as valid in one zone or season as in another. */
function firstClash(rota: Rota, dates: string[]): Omit<Fault, 'path'> | undefined {
  const { minShiftGapMinutes = 0 } = rota;
  const shifts = dates.flatMap((date) => {
    const hours = hoursOn(weeklyHoursOn(rota, date), date, 'UTC').sort(chronologically);
    const worked = shiftAssignmentOn(rota, date) ? hours : mergeIntervals(hours);
    return worked.map((each) => ({ ...each, date }));
  });
  for (const [index, { start, date }] of shifts.slice(1).entries()) {
    const before = shifts[index]!;
    const gap = (start - before.end) / MINUTE;
    const subject = `A shift on ${dates === anyWeek ? weekdayOf(date) : date}`;
    if (gap < 0) return { code: 'SHIFTS_OVERLAP', message: `${subject} overlaps the one before` };
    if (date !== before.date && gap < minShiftGapMinutes) {
      const message = `${subject} begins ${gap} minutes after the one before, and minShiftGapMinutes is ${minShiftGapMinutes}`;
      return { code: 'SHIFTS_TOO_CLOSE', message };
    }
  }
  return undefined;
}

function weekdayOf(date: string): string {
  return new Date(date).toLocaleDateString('en', { weekday: 'long', timeZone: 'UTC' });
}
