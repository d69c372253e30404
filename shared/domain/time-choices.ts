import { sum } from './lists.ts';
import type { Interval, Problem, ProblemAppointment } from './problem.ts';

// A visit needs one of its windows, one of its access hours and one of the horizons. The solver
// lists each way to choose them, so lists that overlap within themselves multiply.

type Horizons = Problem['horizons'];

/** Quick, and never less than `countTimeChoices`. */
export function mostTimeChoices({ windows, accessHours }: ProblemAppointment, horizons: Horizons) {
  return windows.length * (accessHours?.length ?? 1) * (horizons?.length || 1);
}

/** The choices whose members share a moment, with the horizons or without if that gives more. */
export function countTimeChoices({ windows, accessHours }: ProblemAppointment, horizons: Horizons) {
  const starts = windows.map(
    ({ earliestStart = -Infinity, latestStart = Infinity, latestEnd = Infinity }) => ({
      start: earliestStart,
      end: Math.min(latestStart, latestEnd),
    }),
  );
  const own = accessHours ? [starts, accessHours] : [starts];
  return Math.max(countMeetings(own), horizons ? countMeetings([...own, horizons]) : 0);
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
