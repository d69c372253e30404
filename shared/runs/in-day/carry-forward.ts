import {
  chronologically,
  firstClearStart,
  lengthOf,
  mergeIntervals,
} from '../../domain/intervals.ts';
import type { Problem, Visit } from '../../domain/problem.ts';
import type { Duty, Waypoint } from '../../domain/rules/duty.ts';
import { gapBetween, readyAt, type Setting } from '../../domain/rules/gap.ts';
import { nextOnGrid } from '../../domain/rules/grid.ts';
import { inForce } from '../../domain/rules/in-force.ts';
import { visitOf } from '../../domain/rules/routes.ts';
import { layOut } from '../../domain/rules/schedule.ts';
import { layTour, type Stop, type Tour } from '../../domain/rules/tour.ts';

/** Whether a stop may be put off, given the stop before and whether that was. */
export type MayWait = (stop: Stop, before: { stop?: Waypoint; waited: boolean }) => boolean;

/**
 * The schedule that would come about if nobody re-planned: each unpinned visit keeps its resource
 * and its turn, and starts as soon after its time as it can be reached. That may break rules.
 */
export function carryForward(problem: Problem, now: number, mayWait: MayWait = () => true) {
  const schedule = layOut(inForce(problem), problem.visits);
  const keyOf = ({ appointmentId, resourceId, start }: Visit) =>
    `${appointmentId} ${resourceId} ${start}`;
  const carried = new Map(
    schedule.tours
      .flatMap((tour) => carryTour(schedule, tour, now, mayWait))
      .map(([was, is]) => [keyOf(was), visitOf(is)]),
  );
  return problem.visits.map((visit) => carried.get(keyOf(visit)) ?? visit);
}

function carryTour(setting: Setting, tour: Tour, now: number, mayWait: MayWait): [Stop, Stop][] {
  const pins = tour.stops.filter(({ appointment }) => appointment.pinned);
  const duty = withBreaksBegun(setting, tour, pins, now);
  const ahead = [...pins, ...tour.placedAbsences].sort(chronologically);
  const carried: [Stop, Stop][] = [];
  let from: Waypoint | undefined;
  let waited = false;

  function earliest(stop: Stop): Stop {
    const ready = Math.max(readyAt(gapBetween(setting, duty, from, stop)), stop.start);
    const clear = firstClearStart(ready, lengthOf(stop), duty.absences);
    const start = ready > stop.start ? nextOnGrid(setting.problem, tour.shift, clear) : stop.start;
    const later = { ...stop, start, end: start + lengthOf(stop) };
    if (!ahead[0] || ahead[0].start >= later.end) return later;
    pass();
    return earliest(stop);
  }
  function pass(): void {
    const next = ahead.shift();
    if (next && next.end >= (from?.end ?? -Infinity)) from = next;
  }

  for (const stop of tour.stops.filter(({ appointment }) => !appointment.pinned)) {
    while (ahead[0] && ahead[0].start <= Math.max(stop.start, now)) pass();
    const later: Stop = mayWait(stop, { stop: from, waited }) ? earliest(stop) : stop;
    waited = later.start > stop.start;
    if (waited) carried.push([stop, later]);
    from = later;
  }
  return carried;
}

/** A break that cannot be taken any later is over, or under way. */
function withBreaksBegun(setting: Setting, duty: Duty, pins: Stop[], now: number): Duty {
  const breaks = duty.shift.breaks?.filter(({ latestStart }) => latestStart <= now);
  const { gaps } = layTour(setting, { ...duty, shift: { ...duty.shift, breaks } }, pins);
  const begun = gaps.flatMap((gap) => gap.breaks);
  return { ...duty, absences: mergeIntervals([...duty.absences, ...begun]) };
}
