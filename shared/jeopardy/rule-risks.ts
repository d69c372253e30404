import type { Absence } from '../domain/absence.ts';
import { visitsOf, type Appointment } from '../domain/appointment.ts';
import { overlap } from '../domain/intervals.ts';
import {
  absenceRef,
  appointmentRef,
  type Condition,
  type Level,
  type Risk,
} from '../domain/jeopardy.ts';
import { byId, unique } from '../domain/lists.ts';
import type { Violation } from '../domain/plan.ts';
import type { Problem, Visit } from '../domain/problem.ts';
import { dependenciesRule } from '../domain/rules/dependencies.ts';
import { latestDeparture } from '../domain/rules/gap.ts';
import { findFaults } from '../domain/rules/rule.ts';
import { layOut, type Schedule } from '../domain/rules/schedule.ts';
import { isStop, overtimeOf } from '../domain/rules/tour.ts';
import { spellDuration } from '../domain/rules/wording.ts';
import { hasBegun } from '../domain/status.ts';
import type { ZoneOf } from '../domain/territory.ts';
import { toInterval } from '../domain/time.ts';
import { conditionOfViolation, routeRules } from './conditions.ts';
import { dependencyProblem, routesProblem, type Routes } from './problems.ts';

// What the scheduling rules say of routes and dependencies, in the terms of jeopardy.

export type RiskOf = Risk & { appointmentId: string };

export type Departure = Visit & { departure: number };

/** It answers for the visits that `counts` names. The others are only their surroundings. */
export function judgeRoutes(routes: Routes, counts: (visit: Visit) => boolean) {
  const schedule = scheduleOf(routesProblem(routes));
  const appointments = byId(routes.appointments);
  const stops = new Set<object>(schedule.stops.filter(counts));
  const broken = findFaults(routeRules, schedule).flatMap(({ violation, culprit }) => {
    const condition = conditionOfViolation[violation.code];
    if (!condition || !stops.has(culprit)) return [];
    if (condition === 'OVER_LIMIT') return riskOf(violation, condition, 'warning');
    if (condition !== 'TRAVEL_TOO_SHORT') return riskOf(violation, condition);
    // Travel times are estimates, and say nothing against a journey that is being made.
    const ends = [violation.appointmentId, violation.otherAppointmentId ?? ''];
    const isMade = ends.every((id) => hasBegun(appointments.get(id)?.status ?? 'completed'));
    return isMade ? [] : riskOf(violation, condition, 'warning');
  });
  const absences = routes.calendars.flatMap((calendar) => calendar.absences);
  return {
    risks: [
      ...broken,
      ...allowedOvertime(schedule, counts, broken),
      ...schedule.stops.filter(counts).flatMap((stop) => duringAbsences(stop, absences)),
    ],
    departures: departuresIn(schedule).filter(counts),
  };
}

export function dependencyRisks(appointments: Appointment[], zoneOf: ZoneOf): RiskOf[] {
  const schedule = scheduleOf(dependencyProblem(appointments, zoneOf));
  return findFaults([dependenciesRule], schedule).map(({ violation }) =>
    riskOf(violation, 'BROKEN_DEPENDENCY'),
  );
}

/** `open` is the open work of its resource at that time. */
export function absenceRisks(absence: Absence, open: Appointment[]): Risk[] {
  const { resourceId } = absence;
  const clashes = open
    .flatMap(visitsOf)
    .filter((visit) => duringAbsences(visit, [absence]).length > 0);
  return unique(clashes.map((visit) => visit.appointmentId)).map((id) => ({
    condition: 'OVERLAP',
    level: 'violation',
    message: `${resourceId} is at ${id} during it.`,
    resourceId,
    other: appointmentRef(id),
  }));
}

function duringAbsences(visit: Visit, absences: Absence[]): RiskOf[] {
  const { appointmentId, resourceId } = visit;
  return absences
    .filter((absence) => absence.resourceId === resourceId && overlap(toInterval(absence), visit))
    .map(({ id }) => ({
      appointmentId,
      condition: 'OVERLAP',
      level: 'violation',
      message: `${resourceId} is absent at that time.`,
      resourceId,
      other: absenceRef(id),
    }));
}

/** Overtime within the allowance breaks no rule, but a dispatcher wants to know of it. */
function allowedOvertime(
  { tours }: Schedule,
  counts: (visit: Visit) => boolean,
  broken: RiskOf[],
): RiskOf[] {
  const exceeding = broken.filter(({ condition }) => condition === 'OVERTIME');
  return tours.flatMap((tour) => {
    const seconds = overtimeOf(tour);
    if (seconds === 0 || !tour.shift.overtimeSeconds) return [];
    const last = tour.gaps.at(-1)?.from;
    return tour.stops
      .filter((stop) => counts(stop) && (stop === last || stop.end > tour.shift.end))
      .filter((stop) => !exceeding.some((risk) => risk.appointmentId === stop.appointmentId))
      .map(({ appointmentId, resourceId }) => ({
        appointmentId,
        condition: 'OVERTIME',
        level: 'warning',
        message: `${resourceId} works ${spellDuration(seconds)} of overtime.`,
        resourceId,
      }));
  });
}

function departuresIn({ tours }: Schedule): Departure[] {
  return tours
    .flatMap((tour) => tour.gaps)
    .flatMap((gap) => {
      const { to, opens } = gap;
      if (!isStop(to)) return [];
      // Where the journey does not fit, nobody is expected to set out before they are free.
      const departure = Math.max(latestDeparture(gap, to.start), Math.min(opens, to.start));
      return { ...to, departure: Math.floor(departure) };
    });
}

function riskOf(violation: Violation, condition: Condition, level: Level = 'violation'): RiskOf {
  const { appointmentId, resourceId, message, otherAppointmentId: otherId } = violation;
  const other = otherId === undefined ? undefined : appointmentRef(otherId);
  return { appointmentId, condition, level, message, resourceId, other };
}

const scheduleOf = (problem: Problem) => layOut(problem, problem.visits);
