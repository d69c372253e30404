import { z } from 'zod';
import type { Condition, Level } from '../domain/jeopardy.ts';
import type { WorkItem } from '../domain/work-item.ts';

export const suppressionSchema = z.enum([
  'unscheduledUntilPromise',
  'unscheduledUntilDue',
  'scheduledUntilPromise',
  'scheduledUntilDue',
]);

export interface JeopardyFilter {
  resourceIds?: string[];
  teamIds?: string[];
  conditions?: Condition[];
  level?: Level;
  /** Each holds back one kind of work until the clock has passed one of its deadlines. */
  suppress?: z.output<typeof suppressionSchema>[];
}

type Work = Pick<WorkItem, 'visits' | 'promise' | 'due'>;

/** Whether the work is wanted, and one of the things wrong with it is. */
export function isWanted(
  work: Work,
  wrongs: { condition: Condition; level: Level; since: number }[],
  { resourceIds, teamIds, conditions, level, suppress = [] }: JeopardyFilter,
  now: number,
): boolean {
  const kind = work.visits.length > 0 ? 'scheduled' : 'unscheduled';
  const clock = Math.max(now, ...wrongs.map(({ since }) => since));
  const canStillBeKept = (deadline?: number) => deadline !== undefined && clock <= deadline;
  const isSuppressed =
    (suppress.includes(`${kind}UntilPromise`) && canStillBeKept(work.promise?.end)) ||
    (suppress.includes(`${kind}UntilDue`) && canStillBeKept(work.due));
  return (
    !isSuppressed &&
    (!resourceIds || work.visits.some(({ resourceId }) => resourceIds.includes(resourceId))) &&
    (!teamIds || work.visits.some(({ teamId }) => teamId && teamIds.includes(teamId))) &&
    wrongs.some(
      (wrong) =>
        (!conditions || conditions.includes(wrong.condition)) && (!level || wrong.level === level),
    )
  );
}
