import type { Plan } from '../domain/plan.ts';
import type { Problem, Visit } from '../domain/problem.ts';
import { checkSchedule } from '../domain/rules/check.ts';
import { currentTime } from '../domain/time.ts';
import { solve } from '../solver/index.ts';
import { buildProblem } from './request-problem.ts';
import type { Situation } from './situation.ts';

export interface Proposal {
  visits: Visit[];
  /** Work that others have placed or taken off meanwhile. It stays as they left it. */
  placedByOthers: Set<string>;
  /** Promised work that the proposal lets be late. */
  late: string[];
  /** How long to search if the proposal no longer holds as it is. */
  repairSeconds: number;
}

/** Fits a plan that was made for a snapshot to the situation as it is now. */
export function fitPlan(
  situation: Situation,
  { visits: proposed, placedByOthers, late, repairSeconds }: Proposal,
): { problem: Problem } & Pick<Plan, 'visits' | 'unscheduled'> {
  const pinnedIds = new Set(placedByOthers);
  const lateIds = new Set(late);
  const isInDay = situation.scope.todayAt !== undefined;
  for (let startFrom = proposed; ;) {
    const problem = buildProblem(situation, currentTime(), { pinnedIds, lateIds });
    // Less urgent work may have to make room for what has only now been let be late.
    const stillHolds =
      lateIds.size === late.length && checkSchedule(problem, startFrom).length === 0;
    const effort = stillHolds ? { iterations: 0 } : { seconds: repairSeconds };
    const { visits, unscheduled } = solve(problem, { startFrom, ...effort });
    const leftOut = new Set(unscheduled.map((each) => each.appointmentId));
    const owed = problem.appointments.filter(({ id, droppable }) => droppable && leftOut.has(id));
    if (owed.length === 0) return { problem, visits, unscheduled };
    // Owed work that found no place is left as it was, unless being late today finds it one.
    const mayBeLate = owed.filter(({ id, arrivalWindow }) => arrivalWindow && !lateIds.has(id));
    if (isInDay && mayBeLate.length > 0) for (const { id } of mayBeLate) lateIds.add(id);
    else for (const { id } of owed) pinnedIds.add(id);
    startFrom = visits;
  }
}
