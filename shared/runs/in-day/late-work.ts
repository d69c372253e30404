import { visitsOf } from '../../domain/appointment.ts';
import { hull } from '../../domain/intervals.ts';
import { byId, groupBy, lookUp, unique } from '../../domain/lists.ts';
import type { Problem, ProblemAppointment, Visit } from '../../domain/problem.ts';
import { checkSchedule } from '../../domain/rules/check.ts';
import { carryForward, type MayWait } from './carry-forward.ts';
import type { Day } from './rest-of-day.ts';

/** Prices each minute that the work ends after `end`. A hard due date still holds. */
export function lateAtACost(appointment: ProblemAppointment, end: number): ProblemAppointment {
  const { due, dueIsSoft } = appointment;
  const windows = appointment.windows.map((window) =>
    due === undefined || dueIsSoft
      ? window
      : { ...window, latestEnd: Math.min(window.latestEnd ?? due, due) },
  );
  return { ...appointment, windows, due: Math.min(due ?? end, end), dueIsSoft: true };
}

/**
 * Dispatched work stays pinned for as long as its time can be met. When that time has passed, or
 * the work before it runs late, it is put off on the same route. If that would break a rule, the
 * solver finds it another time with the same resource.
 */
export function delayingDispatchedWork(problem: Problem, day: Day): Problem {
  if (day.dispatchedIds.size === 0) return problem;
  const { dispatchedIds, clock } = day;
  const records = byId(day.appointments);
  const endOf = (id: string) => hull(visitsOf(lookUp(records, id))).end;
  const mayWait: MayWait = ({ start }, { stop, waited }) =>
    start < clock || waited || (!!stop?.appointment && stop.end > endOf(stop.appointment.id));

  // Tentative work gives way, so it has no say in how late dispatched work is.
  const pinnedIds = new Set(problem.appointments.filter((a) => a.pinned).map(({ id }) => id));
  const firm = problem.visits.filter((visit) => pinnedIds.has(visit.appointmentId));
  const carried = carryForward(unpinned(problem, dispatchedIds, firm), clock, mayWait);
  const isDelayed = (visit: Visit, index: number) =>
    visit !== firm[index] || (dispatchedIds.has(visit.appointmentId) && visit.start < clock);
  const delayed = groupBy(carried.filter(isDelayed), (visit) => visit.appointmentId);
  if (delayed.size === 0) return problem;

  const visits = [...carried, ...problem.visits.filter((v) => !pinnedIds.has(v.appointmentId))];
  const faults = checkSchedule(unpinned(problem, new Set(delayed.keys()), carried), carried);
  const blamed = new Set(faults.map((fault) => fault.appointmentId));
  const appointments = problem.appointments.map((appointment) => {
    const { id } = appointment;
    if (!delayed.has(id) || !blamed.has(id)) return appointment;
    const requiredResourceIds = unique(lookUp(records, id).assignments.map((a) => a.resourceId));
    const freedom = { pinned: false, keepScheduled: true, requiredResourceIds };
    return { ...lateAtACost(appointment, endOf(id)), ...freedom };
  });
  return { ...problem, appointments, visits };
}

function unpinned(problem: Problem, ids: Set<string>, visits: Visit[]): Problem {
  const appointments = problem.appointments.map((each) =>
    ids.has(each.id) ? { ...each, pinned: false } : each,
  );
  return { ...problem, appointments, visits };
}
