import { inOrder, visitsOf, type Assignment } from '../domain/appointment.ts';
import { groupBy, lookUp } from '../domain/lists.ts';
import type { Policy } from '../domain/policy.ts';
import type { Interval, Problem, Visit } from '../domain/problem.ts';
import type { Settings } from '../domain/settings.ts';
import { shiftsDuring } from '../domain/shifts.ts';
import { toSpan } from '../domain/time.ts';
import { readSettings } from '../records/settings.ts';
import type { AppointmentEdit } from '../schedule/edit-schedule.ts';
import { readResourceDays } from '../schedule/resource-days.ts';
import { workloadProblem } from '../schedule/workload-problem.ts';
import { readTravel } from '../schedule/workload-travel.ts';
import type { Workload } from '../schedule/workload.ts';
import type { Subject } from './act.ts';

/** A few resources' days around one appointment. Nothing on them is pinned in the problem. */
export interface Days {
  workload: Workload;
  problem: Problem;
  settings: Settings;
}

export async function readDays(
  { store, stored, zone, guard }: Subject,
  resourceIds: string[],
  during: Interval,
  policy: Policy,
): Promise<Days> {
  await guard(resourceIds);
  const [read, settings] = await Promise.all([
    readResourceDays(store, resourceIds, [during], [stored]),
    readSettings(store),
  ]);
  // Whatever a dispatcher gives to an inactive resource is judged by its usual hours.
  const calendars = read.calendars.map((calendar) => {
    if (calendar.resource.active) return calendar;
    const shifts = shiftsDuring({ ...calendar.resource, active: true }, during, read.zoneOf);
    return { ...calendar, shifts };
  });
  const workload = { ...read, calendars };
  const appointments = [...[...read.appointments.values()].map((s) => s.value), ...read.related];
  const journeys = { ...workload, appointments, timeZone: zone };
  const { travel } = await readTravel(store, settings, journeys, { network: false });
  const problem = workloadProblem(workload, { policy, travel, appointments }, () => ({}));
  return { workload, problem, settings };
}

export function toAssignments(visits: Visit[], zone: string): Assignment[] {
  return inOrder(visits.map((visit) => ({ resourceId: visit.resourceId, ...toSpan(visit, zone) })));
}

/** An edit for each appointment but the subject that these visits put somewhere new. */
export function shiftedWork({ workload }: Days, visits: Visit[], subjectId: string) {
  const visitsById = groupBy(visits, (visit) => visit.appointmentId);
  return [...workload.appointments].flatMap(([id, stored]): AppointmentEdit[] => {
    const { value } = stored;
    if (id === subjectId || value.assignments.length === 0) return [];
    const own = lookUp(visitsById, id);
    if (areSame(own, visitsOf(value))) return [];
    const assignments = toAssignments(own, workload.zoneOf(value.territoryId));
    return [{ stored, next: { ...value, assignments }, action: 'shifted' }];
  });
}

export function areSame(some: Visit[], others: Visit[]): boolean {
  const hasTwin = (a: Visit) =>
    others.some((b) => a.resourceId === b.resourceId && a.start === b.start && a.end === b.end);
  return some.length === others.length && some.every(hasTwin);
}
