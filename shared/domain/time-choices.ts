import { sum } from './lists.ts';
import type { Interval, Problem, ProblemAppointment } from './problem.ts';
import { visitsNeeded } from './rules/once.ts';

// A visit needs one of its windows, one of its access hours and one of the horizons. The solver
// lists each way to choose them, so lists that overlap within themselves multiply. Count after
// `applySwitches`, since a list that is switched off no longer narrows the others.

type Horizons = Problem['horizons'];

/** Counts those of all visits together. */
export function hasMoreTimeChoicesThan({ appointments, horizons }: Problem, most: number): boolean {
  const bounds = appointments.map((each) => visitsNeeded(each) * mostTimeChoices(each, horizons));
  if (sum(bounds) <= most) return false;
  let count = 0;
  for (const appointment of appointments) {
    count += visitsNeeded(appointment) * countTimeChoices(appointment, horizons);
    if (count > most) return true;
  }
  return false;
}

/** Quick, and never less than `countTimeChoices`. */
export function mostTimeChoices({ windows, accessHours }: ProblemAppointment, horizons: Horizons) {
  return windows.length * (accessHours?.length ?? 1) * (horizons?.length || 1);
}

/**
 * The choices whose members share a moment. The solver applies the horizons last, so this is the
 * longer of its lists before and after that.
 */
export function countTimeChoices({ windows, accessHours }: ProblemAppointment, horizons: Horizons) {
  const starts = windows.map(
    ({ earliestStart = -Infinity, latestStart = Infinity, latestEnd = Infinity }) => ({
      start: earliestStart,
      end: Math.min(latestStart, latestEnd),
    }),
  );
  const own = accessHours ? [starts, accessHours] : [starts];
  // Only for speed: all the horizons would otherwise be sorted again for each appointment.
  const first = Math.min(...starts.map(({ start }) => start));
  const last = Math.max(...starts.map(({ end }) => end));
  const near = horizons?.filter(({ start, end }) => start <= last && first <= end);
  return Math.max(countMeetings(own), near ? countMeetings([...own, near]) : 0);
}

/** The ways to take one interval from each list so that all meet. Each is counted as its last opens. */
function countMeetings(lists: Interval[][]): number {
  const edges = lists.flatMap((intervals, list) =>
    intervals
      .filter(({ start, end }) => start <= end)
      .flatMap(({ start, end }) => [
        { list, time: start, step: 1 },
        { list, time: end, step: -1 },
      ]),
  );
  edges.sort((a, b) => a.time - b.time || b.step - a.step);
  const open = lists.map(() => 0);
  const meetings = edges.map(({ list, step }) => {
    open[list]! += step;
    return step > 0 ? open.reduce((ways, count, at) => (at === list ? ways : ways * count), 1) : 0;
  });
  return sum(meetings);
}
