import { visitsOf, type Appointment } from '../domain/appointment.ts';
import { hull } from '../domain/intervals.ts';
import { byId, unique } from '../domain/lists.ts';
import type { Problem, ProblemPolicy, TravelModel } from '../domain/problem.ts';
import { inForce } from '../domain/rules/in-force.ts';
import type { ZoneOf } from '../domain/territory.ts';
import { toInterval } from '../domain/time.ts';
import {
  loadKindsOf,
  resolutionSeconds,
  toProblemAppointment,
  toProblemDependencies,
  toProblemResource,
  type Frame,
} from '../schedule/to-problem.ts';
import type { Calendar } from '../schedule/workload.ts';

/** Some resources' days, with all the work that lies in them. */
export interface Routes {
  calendars: Calendar[];
  appointments: Appointment[];
  travel: TravelModel;
  zoneOf: ZoneOf;
}

/** Jeopardy is about the work itself, whichever policy planned it. Breaks have no stored time. */
const policy: ProblemPolicy = { rules: { breaks: false }, objectives: {} };

export function routesProblem({ calendars, appointments, travel, zoneOf }: Routes): Problem {
  // In order, so that visits at the very same time are judged alike whichever was read first.
  const placed = appointments
    .filter(({ assignments }) => assignments.length > 0)
    .sort((a, b) => (a.id < b.id ? -1 : 1));
  const loadKinds = loadKindsOf(calendars.map(({ resource }) => resource));
  const timeless = { during: { start: 0, end: 0 }, zoneOf, loadKinds };
  return inForce({
    resources: calendars.map((calendar) => toProblemResource(calendar, timeless)),
    // Starting too early is a condition of its own.
    appointments: placed.map((each) =>
      toProblemAppointment({ ...each, earliestStart: undefined }, frameOf(each, zoneOf, loadKinds)),
    ),
    visits: placed.flatMap(visitsOf),
    travel,
    policy,
    resolutionSeconds,
  });
}

/** Only who does what and when: shifts, places and openings play no part in a dependency. */
export function dependencyProblem(appointments: Appointment[], zoneOf: ZoneOf): Problem {
  const known = byId(appointments);
  const visits = appointments.flatMap(visitsOf);
  const resourceIds = unique(visits.map((visit) => visit.resourceId));
  return inForce({
    resources: resourceIds.map((id) => ({
      id,
      skills: [],
      efficiency: 1,
      shifts: [],
      absences: [],
    })),
    appointments: appointments.map((each) =>
      toProblemAppointment({ ...each, accessHours: undefined }, frameOf(each, zoneOf)),
    ),
    // One at a time, as each has the zone's offset on its own day.
    dependencies: appointments.flatMap((each) => {
      const otherIds = unique(each.dependencies.map((dependency) => dependency.appointmentId));
      const others = otherIds.flatMap((id) => known.get(id) ?? []);
      return toProblemDependencies([each, ...others], frameOf(each, zoneOf)).filter(
        (dependency) => dependency.appointmentId === each.id,
      );
    }),
    visits,
    travel: { model: 'matrix', seconds: [] },
    policy,
  });
}

function frameOf({ assignments }: Appointment, zoneOf: ZoneOf, loadKinds: string[] = []): Frame {
  const during = assignments.length > 0 ? hull(assignments.map(toInterval)) : { start: 0, end: 0 };
  return { during, zoneOf, loadKinds };
}
