import type { Problem } from '../../domain/problem.ts';
import { solve } from '../../solver/index.ts';

/** Promised work that nobody can reach within its window, whatever becomes of other work. */
export function lostPromises(problem: Problem): string[] {
  const atRisk = problem.appointments.filter((each) => each.droppable && each.arrivalWindow);
  if (atRisk.length === 0) return [];
  const impossible = new Set(
    solve(problem, { iterations: 0 })
      .unscheduled.filter(({ reasons }) => reasons[0]?.kind === 'impossible')
      .map(({ appointmentId }) => appointmentId),
  );
  return atRisk.map(({ id }) => id).filter((id) => impossible.has(id));
}
