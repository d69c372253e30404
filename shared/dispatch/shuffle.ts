import { visitsOf } from '../domain/appointment.ts';
import { mergeIntervals, overlapsAny } from '../domain/intervals.ts';
import { groupBy, unique } from '../domain/lists.ts';
import type { Problem, Visit } from '../domain/problem.ts';
import { workingHours } from '../domain/rules/duty.ts';
import { currentTime, MINUTE } from '../domain/time.ts';
import { roundUp } from '../domain/travel.ts';
import { isHeldInPlace } from '../schedule/freedom.ts';
import { solve } from '../solver/index.ts';
import type { Days } from './days.ts';
import { newViolations } from './new-violations.ts';

/** A few routes settle well within this, and a count gives a dry run the real one's answer. */
const effort = { iterations: 200, seconds: 1 };

/** Work is shuffled only within the shifts' days that the fixed work is on. */
export function makeWay(
  { workload, problem, settings }: Days,
  visits: Visit[],
  id: string,
): Visit[] {
  const own = visits.filter((visit) => visit.appointmentId === id);
  const horizons = workload.calendars.flatMap(({ shifts }) => {
    const touched = shifts.filter((shift) => overlapsAny(workingHours(shift), own));
    return shifts.filter(({ day }) => touched.some((s) => s.day === day)).map(workingHours);
  });
  const isHere = (visit: Visit) =>
    own.some(({ resourceId }) => resourceId === visit.resourceId) && overlapsAny(visit, horizons);
  const movable = [...workload.appointments.values()]
    .map((stored) => stored.value)
    .filter((each) => each.id !== id && !isHeldInPlace(each, settings))
    .filter((each) => visitsOf(each).every(isHere));
  const bounds = { horizons: mergeIntervals(horizons), now: roundUp(currentTime(), MINUTE) };
  return shuffle({ ...problem, ...bounds }, visits, id, new Set(movable.map((each) => each.id)));
}

/**
 * Clears what it can of the trouble that one appointment's new visits make, by moving `movable`
 * work within its own routes. It disturbs work that is not in the way only if that clears more.
 */
function shuffle(
  problem: Problem,
  visits: Visit[],
  fixedId: string,
  movable: Set<string>,
): Visit[] {
  const troubledIn = (all: Visit[]) =>
    unique(newViolations(problem, all, fixedId).map(({ appointmentId }) => appointmentId));
  const inTheWay = new Set(troubledIn(visits).filter((id) => movable.has(id)));
  if (inTheWay.size === 0) return visits;

  let best = visits;
  for (const free of [inTheWay, movable]) {
    const attempt = replan(problem, visits, free, inTheWay);
    if (troubledIn(attempt).length < troubledIn(best).length) best = attempt;
    if (!troubledIn(best).some((id) => movable.has(id))) break;
  }
  return best;
}

/** Work that finds no place stays where it is, and the rest is planned again around it. */
function replan(
  problem: Problem,
  visits: Visit[],
  free: Set<string>,
  inTheWay: Set<string>,
): Visit[] {
  if (free.size === 0) return visits;
  const visitsById = groupBy(visits, (visit) => visit.appointmentId);
  const appointments = problem.appointments.map((each) => ({
    ...each,
    pinned: !free.has(each.id),
    keepScheduled: !inTheWay.has(each.id),
    requiredResourceIds: unique((visitsById.get(each.id) ?? []).map((v) => v.resourceId)),
  }));
  const { policy } = problem;
  const steady = {
    ...policy,
    rules: { ...policy.rules, requiredResources: true },
    objectives: { ...policy.objectives, stability: 1000 },
  };
  const plan = solve({ ...problem, appointments, visits, policy: steady }, effort);
  const placed = new Set(plan.visits.map((v) => v.appointmentId).filter((id) => free.has(id)));
  return placed.size === free.size ? plan.visits : replan(problem, visits, placed, inTheWay);
}
