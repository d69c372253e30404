import type { Assignment } from '../domain/appointment.ts';
import type { Visit } from '../domain/problem.ts';
import type { Change } from '../domain/run.ts';
import { toInterval, toSeconds } from '../domain/time.ts';

export function changeBetween(
  appointmentId: string,
  before: Assignment[],
  after: Assignment[],
): Change | undefined {
  const placing = (assignments: Assignment[]) =>
    assignments.map((a) => `${a.resourceId} ${toSeconds(a.start)} ${toSeconds(a.end)}`).join();
  if (placing(before) === placing(after)) return undefined;
  if (before.length === 0) return { appointmentId, type: 'scheduled', before, after };
  return { appointmentId, type: after.length === 0 ? 'unscheduled' : 'moved', before, after };
}

export function afterChanges(visits: Visit[], changes: Change[]): Visit[] {
  const changedIds = new Set(changes.map((change) => change.appointmentId));
  return [
    ...visits.filter((visit) => !changedIds.has(visit.appointmentId)),
    ...changes.flatMap(({ appointmentId, after }) =>
      after.map((each) => ({ appointmentId, resourceId: each.resourceId, ...toInterval(each) })),
    ),
  ];
}

export function countChanges(changes: Change[]): Record<Change['type'], number> {
  const counts = { scheduled: 0, moved: 0, unscheduled: 0 };
  for (const { type } of changes) counts[type] += 1;
  return counts;
}
