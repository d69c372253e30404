import { hasVisitBegun, visitsOf, type Appointment } from '../../domain/appointment.ts';
import { byId, groupBy, lookUp } from '../../domain/lists.ts';
import type { Position } from '../../domain/position.ts';
import type { Problem, ProblemAppointment } from '../../domain/problem.ts';
import { checkSchedule } from '../../domain/rules/check.ts';
import { DAY } from '../../domain/time.ts';
import { isPromised } from '../../schedule/freedom.ts';
import { keepingOwedWork } from '../owed-work.ts';
import { carryForward } from './carry-forward.ts';
import { delayingDispatchedWork, lateAtACost } from './late-work.ts';
import { expectedVisits, whereabouts } from './whereabouts.ts';

/** What the field has to say about a problem. */
export interface Day {
  /** The time on the clock, a little before the problem's `now`. */
  clock: number;
  appointments: Appointment[];
  /** The fresh ones, by resource id. */
  positions: Record<string, Position>;
  /** Work that is pinned only for having been dispatched. */
  dispatchedIds: Set<string>;
  /** Promised work for which nobody was found within its arrival window. */
  lateIds: Set<string>;
}

/** In minutes of travel, the least gain for which someone's route is changed in mid-day. */
const leastGainMinutes = 5;

/**
 * Turns the problem of a whole day into that of its rest. What has happened stays in it, and so
 * counts towards limits and dependencies. What should have happened, and has not, is still to do.
 */
export function restOfDay(whole: Problem, day: Day): Problem {
  const located = withWhereabouts(withBegunWork(steadied(whole), day), day);
  const delayed = delayingDispatchedWork(excusingMissedPromises(located, day), day);
  const carried = { ...delayed, visits: carryForward(delayed, day.clock) };

  // Kept work that breaks a rule is usually pinned, but here that would be at a time nobody chose.
  const owedIds = new Set([
    ...day.appointments.filter(isPromised).map(({ id }) => id),
    ...carried.appointments.filter((each) => each.keepScheduled).map(({ id }) => id),
  ]);
  const appointments = carried.appointments.map((each) => ({ ...each, keepScheduled: false }));
  return withoutMissedVisits(keepingOwedWork({ ...carried, appointments }, owedIds));
}

function steadied(problem: Problem): Problem {
  const { objectives } = problem.policy;
  const stability = objectives.stability || leastGainMinutes * (objectives.travel || 1);
  return { ...problem, policy: { ...problem.policy, objectives: { ...objectives, stability } } };
}

function withBegunWork(problem: Problem, { appointments, clock }: Day): Problem {
  const expected = expectedVisits(appointments, clock);
  const visits = appointments.flatMap((each) => expected.get(each.id) ?? visitsOf(each));
  return { ...problem, visits };
}

function withWhereabouts(problem: Problem, day: Day): Problem {
  const records = byId(day.appointments);
  const appointments = byId(problem.appointments);
  const positions = new Map(Object.entries(day.positions));
  const fixed = problem.visits.flatMap((visit) => {
    const { id, pinned, place } = lookUp(appointments, visit.appointmentId);
    const record = lookUp(records, id);
    const status = hasVisitBegun(record, visit.start, day.clock) ? record.status : 'tentative';
    return pinned && !day.dispatchedIds.has(id) ? { ...visit, place, status } : [];
  });
  const fixedOf = groupBy(fixed, (visit) => visit.resourceId);
  const { rules } = problem.policy;
  const resources = problem.resources.map((given) => {
    // Whereabouts bind even under a policy that ignores absences.
    const resource = rules.absences === false ? { ...given, absences: [] } : given;
    const { id, absences } = resource;
    const added = whereabouts(resource, fixedOf.get(id) ?? [], positions.get(id), day.clock);
    return { ...resource, absences: [...absences, ...added] };
  });
  const policy = { ...problem.policy, rules: { ...rules, absences: true } };
  return { ...problem, resources, policy };
}

/** A promise that can no longer be kept is still owed, and as soon as may be. */
function excusingMissedPromises(problem: Problem, day: Day): Problem {
  const { now = day.clock } = problem;
  const scheduled = new Set(problem.visits.map((visit) => visit.appointmentId));
  const excuse = (appointment: ProblemAppointment): ProblemAppointment => {
    const { id, arrivalWindow, durationSeconds, pinned } = appointment;
    const mayMove = !pinned || day.dispatchedIds.has(id);
    if (!arrivalWindow || !scheduled.has(id) || !mayMove) return appointment;
    if (arrivalWindow.end >= now && !day.lateIds.has(id)) return appointment;
    const late = lateAtACost(appointment, arrivalWindow.end + durationSeconds);
    return { ...late, arrivalWindow: { ...arrivalWindow, end: now + 2 * DAY } };
  };
  return { ...problem, appointments: problem.appointments.map(excuse) };
}

/** A visit that could not be carried forward would be pinned, as if it had taken place. */
function withoutMissedVisits(problem: Problem): Problem {
  const kept = new Set(problem.appointments.filter((a) => a.keepScheduled).map(({ id }) => id));
  const missed = new Set(
    checkSchedule(problem, problem.visits)
      .filter(({ code, appointmentId }) => code === 'IN_THE_PAST' && !kept.has(appointmentId))
      .map((violation) => violation.appointmentId),
  );
  if (missed.size === 0) return problem;
  const visits = problem.visits.filter((visit) => !missed.has(visit.appointmentId));
  return withoutMissedVisits({ ...problem, visits });
}
