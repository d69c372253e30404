import { newViolations } from '../dispatch/new-violations.ts';
import { chronologically } from '../domain/intervals.ts';
import { groupBy, unique } from '../domain/lists.ts';
import type { Interval, Problem, ProblemAppointment, Visit } from '../domain/problem.ts';
import { workingHours } from '../domain/rules/duty.ts';
import { DAY } from '../domain/time.ts';
import { createSearch } from '../solver/index.ts';

export interface Insertion {
  own: Visit[];
  /** The whole schedule afterwards. */
  visits: Visit[];
  /** The part of the problem that the insertion touches. */
  touched: Problem;
}

/** The cheapest way to begin work within a band. Other visits may get later, and nothing else. */
export function insert(problem: Problem, id: string, band: Interval): Insertion | undefined {
  const isOnDuty = problem.resources.some(({ shifts }) =>
    shifts.map(workingHours).some(({ start, end }) => start < band.end && band.start < end),
  );
  if (!isOnDuty) return undefined;
  const arrivalWindow = { start: band.start, end: band.end - 1 };
  const standing = groupBy(problem.visits, (visit) => visit.appointmentId);

  function attempt(mayShift: boolean): Insertion | 'disturbs' | undefined {
    const appointments = problem.appointments.map((each) => {
      if (each.id === id) return { ...each, arrivalWindow };
      const [visit] = standing.get(each.id) ?? [];
      return mayShift && visit && !each.pinned ? laterOnly(each, visit) : { ...each, pinned: true };
    });
    const found = createSearch({ ...problem, appointments }, { iterations: 0, seed: 1 }).visits();
    const own = found.filter((visit) => visit.appointmentId === id);
    if (own.length === 0) return undefined;
    const holders = unique(own.map((visit) => visit.resourceId));
    const isTouched = (visit: Visit) => holders.includes(visit.resourceId);
    const visits = [...problem.visits.filter((v) => !isTouched(v)), ...found.filter(isTouched)];
    const touched = narrow(problem, id, holders);
    const isSound =
      orderOf(found.filter((v) => isTouched(v) && v.appointmentId !== id)) ===
        orderOf(problem.visits.filter(isTouched)) &&
      newViolations(touched, visitsIn(touched, visits), id).length === 0;
    return isSound ? { own, visits, touched } : 'disturbs';
  }

  // The solver mends a day that is already at fault, which is not for a booking to do.
  const shifting = attempt(true);
  const result = shifting === 'disturbs' ? attempt(false) : shifting;
  return result === 'disturbs' ? undefined : result;
}

export function visitsIn({ appointments }: Problem, visits: Visit[]): Visit[] {
  const ids = new Set(appointments.map(({ id }) => id));
  return visits.filter(({ appointmentId }) => ids.has(appointmentId));
}

function laterOnly(appointment: ProblemAppointment, visit: Visit): ProblemAppointment {
  const end = appointment.arrivalWindow?.end ?? visit.start + DAY;
  if (end < visit.start) return { ...appointment, pinned: true };
  const arrivalWindow = { start: visit.start, end };
  return { ...appointment, arrivalWindow, requiredResourceIds: [visit.resourceId] };
}

function orderOf(visits: Visit[]): string {
  return visits
    .toSorted((a, b) => a.resourceId.localeCompare(b.resourceId) || chronologically(a, b))
    .map(({ resourceId, appointmentId }) => `${resourceId} ${appointmentId}`)
    .join();
}

function narrow(problem: Problem, id: string, holders: string[]): Problem {
  const dependencies = problem.dependencies?.filter((d) =>
    [d.appointmentId, d.otherId].includes(id),
  );
  const ids = new Set([
    id,
    ...(dependencies ?? []).flatMap((d) => [d.appointmentId, d.otherId]),
    ...problem.visits.filter((v) => holders.includes(v.resourceId)).map((v) => v.appointmentId),
  ]);
  return {
    ...problem,
    dependencies,
    appointments: problem.appointments.filter((each) => ids.has(each.id)),
    visits: problem.visits.filter((visit) => ids.has(visit.appointmentId)),
  };
}
