import type { Interval, Problem, ProblemAppointment, Window } from '../../domain/problem.ts';

export type Bounds = Required<Window>;

/** The problem's opening: nothing can start before its first shift does, or before `now`. */
export function openingTime({ resources, now = -Infinity }: Problem): number {
  const shifts = resources.flatMap((resource) => resource.shifts);
  const first = shifts.reduce((earliest, { start }) => Math.min(earliest, start), Infinity);
  return Math.max(now, first);
}

/** Every rule on when one visit may happen, folded into a single list of windows. */
export function allowedTimes(
  { windows, arrivalWindow, accessHours, due, dueIsSoft }: ProblemAppointment,
  { opening, horizons }: { opening: number; horizons: Interval[] | undefined },
  { isFirst, isLast }: { isFirst: boolean; isLast: boolean },
): Bounds[] {
  const arrival = isFirst ? arrivalWindow : undefined;
  const always: Bounds = {
    earliestStart: Math.max(opening, arrival?.start ?? -Infinity),
    latestStart: arrival?.end ?? Infinity,
    latestEnd: isLast && !dueIsSoft ? (due ?? Infinity) : Infinity,
  };
  const choices = [
    windows,
    accessHours?.map(({ start, end }) => ({ earliestStart: start, latestEnd: end })),
    horizons?.map(({ start, end }) => ({ earliestStart: start, latestStart: end - 1 })),
  ];
  return choices.reduce<Bounds[]>(
    (allowed, choice) => (choice ? narrow(allowed, choice) : allowed),
    [always],
  );
}

/** The time from which an appointment's delay counts. */
export function delayOrigin(
  { windows, arrivalWindow }: ProblemAppointment,
  { opening, horizons }: { opening: number; horizons: Interval[] | undefined },
): number {
  return Math.max(
    opening,
    Math.min(...windows.map(({ earliestStart = -Infinity }) => earliestStart)),
    arrivalWindow?.start ?? -Infinity,
    horizons ? Math.min(...horizons.map(({ start }) => start)) : -Infinity,
  );
}

function narrow(allowed: Bounds[], choice: Window[]): Bounds[] {
  return allowed.flatMap((bounds) =>
    choice
      .map(({ earliestStart = -Infinity, latestStart = Infinity, latestEnd = Infinity }) => ({
        earliestStart: Math.max(bounds.earliestStart, earliestStart),
        latestStart: Math.min(bounds.latestStart, latestStart),
        latestEnd: Math.min(bounds.latestEnd, latestEnd),
      }))
      .filter((each) => each.earliestStart <= Math.min(each.latestStart, each.latestEnd)),
  );
}
