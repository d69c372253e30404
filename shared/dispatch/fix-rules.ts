import { hasVisitBegun, type Appointment } from '../domain/appointment.ts';
import { anyContains } from '../domain/intervals.ts';
import { membershipsOn, territoryIdsOf } from '../domain/membership.ts';
import type { Visit } from '../domain/problem.ts';
import { zoneOn } from '../domain/resource.ts';
import { workingHours } from '../domain/rules/duty.ts';
import { hasBegun } from '../domain/status.ts';
import { currentTime, dateAt, toSeconds, utcDateAt } from '../domain/time.ts';
import type { Calendar } from '../schedule/workload.ts';
import { holdersOf } from './act.ts';
import type { Days } from './days.ts';
import { overrides, type Breach, type BreachCode } from './overrides.ts';

type Found = [code: BreachCode, message: string, otherAppointmentId?: string];

/** What a fix must keep to besides the rules of a schedule, whatever the policy switches off. */
export function fixBreaches(appointment: Appointment, visits: Visit[], days: Days): Breach[] {
  return days.workload.calendars.flatMap((calendar) => {
    const resourceId = calendar.resource.id;
    const found = visits
      .filter((visit) => visit.resourceId === resourceId)
      .flatMap((visit) => [...faultsOf(appointment, visit, calendar, days)]);
    const onceEach = new Map(found.map((fault) => [fault[0], fault]));
    return [...onceEach.values()].map(([code, message, otherAppointmentId]) => ({
      code,
      message,
      appointmentId: appointment.id,
      resourceId,
      otherAppointmentId,
      override: overrides[code],
    }));
  });
}

function* faultsOf(
  appointment: Appointment,
  visit: Visit,
  { resource, shifts }: Calendar,
  { workload, problem }: Days,
): Generator<Found> {
  const { id, territoryId, earliestStart, status } = appointment;
  const dayAt = (time: number) =>
    shifts.find((shift) => anyContains([workingHours(shift)], time))?.day ??
    dateAt(time, zoneOn(resource, utcDateAt(time), workload.zoneOf) ?? 'UTC');
  const day = dayAt(visit.start);

  if (!territoryIdsOf(membershipsOn(resource.memberships, day)).includes(territoryId)) {
    yield ['WRONG_TERRITORY', `${resource.id} does not work in ${territoryId} on ${day}.`];
  }
  const dayOff = [day, dayAt(visit.end - 1)].find((date) => !shifts.some((s) => s.day === date));
  if (dayOff) yield ['NO_SHIFT', `${resource.id} has no shift on ${dayOff}.`];
  if (!resource.active) yield ['RESOURCE_INACTIVE', `${resource.id} is not active.`];
  if (earliestStart && visit.start < toSeconds(earliestStart)) {
    yield ['BEFORE_EARLIEST_START', `It may not start before ${earliestStart}.`];
  }

  if (hasBegun(status) && !holdersOf(appointment).includes(resource.id)) {
    yield ['STATUS_BACKWARDS', `It is ${status}, and would be tentative with ${resource.id}.`];
  }
  const begunLater = problem.visits.find(({ appointmentId, resourceId, start }) => {
    const other = workload.appointments.get(appointmentId)?.value;
    const isLater = resourceId === resource.id && start > visit.start && dayAt(start) === day;
    return other && other.id !== id && isLater && hasVisitBegun(other, start, currentTime());
  });
  if (begunLater && !hasBegun(status)) {
    const other = begunLater.appointmentId;
    yield ['STATUS_BACKWARDS', `It would come before ${other}, which has begun.`, other];
  }
}
