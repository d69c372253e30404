import { LOWEST_PRIORITY, type Problem, type ProblemAppointment } from '../domain/problem.ts';
import { checkSchedule } from '../domain/rules/check.ts';
import { inForce } from '../domain/rules/in-force.ts';

const mostUrgent = 1;

/**
 * Work is owed when it was promised, or when work that stays needs it. Owed work is kept. Where it
 * breaks a rule, keeping would pin it there, so it gets first claim on a valid place instead, and
 * the commit leaves it as it is only if none is found.
 */
export function keepingOwedWork(problem: Problem, promisedIds: Set<string>): Problem {
  const keeping = {
    ...problem,
    appointments: problem.appointments.map((appointment) =>
      promisedIds.has(appointment.id) ? { ...appointment, keepScheduled: true } : appointment,
    ),
  };
  const kept = inForce(keeping).appointments.filter((each) => each.keepScheduled);
  const owedIds = new Set(kept.map(({ id }) => id));
  // What the criteria keep is to be pinned when it breaks a rule.
  for (const { id, keepScheduled } of problem.appointments) if (keepScheduled) owedIds.delete(id);
  if (owedIds.size === 0) return keeping;

  const brokenIds = new Set(checkSchedule(keeping, keeping.visits).map((v) => v.appointmentId));
  const hasClaim = ({ id }: ProblemAppointment) => owedIds.has(id) && brokenIds.has(id);
  if (!keeping.appointments.some(hasClaim)) return keeping;
  const vacant = vacantPriority(keeping.appointments.filter((each) => !hasClaim(each)));
  const appointments = keeping.appointments.map((each) => {
    if (hasClaim(each))
      return { ...each, priority: mostUrgent, keepScheduled: false, droppable: true };
    return each.priority < vacant ? { ...each, priority: each.priority + 1 } : each;
  });
  return { ...keeping, appointments };
}

/** More urgent work steps down into this one. If all are in use, the last two become one. */
function vacantPriority(appointments: ProblemAppointment[]): number {
  const used = new Set(appointments.map(({ priority }) => priority));
  let vacant = mostUrgent;
  while (used.has(vacant) && vacant < LOWEST_PRIORITY) vacant++;
  return vacant;
}
