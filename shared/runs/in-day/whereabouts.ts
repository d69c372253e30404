import { hasVisitBegun, visitsOf, type Appointment } from '../../domain/appointment.ts';
import { anyContains, hull, lengthOf, overlap } from '../../domain/intervals.ts';
import { groupBy, leastBy } from '../../domain/lists.ts';
import type { Position } from '../../domain/position.ts';
import type { ProblemAbsence, ProblemResource, Visit } from '../../domain/problem.ts';
import { extentOf, type Waypoint } from '../../domain/rules/duty.ts';
import { hasBegun, isClosed, type Status } from '../../domain/status.ts';
import { MINUTE, toSeconds } from '../../domain/time.ts';

/** Begun work takes until now at least, and in full from now if nobody has arrived yet. */
export function expectedVisits(appointments: Appointment[], now: number): Map<string, Visit[]> {
  const begun = appointments.filter((each) => hasBegun(each.status) && each.assignments.length > 0);
  const attended = begun.flatMap((each) =>
    visitsOf(each).filter(({ start }) => hasVisitBegun(each, start, now)),
  );
  const byResource = groupBy(attended, (visit) => visit.resourceId);
  // Whoever has begun other work since has left, even if they never said so.
  const isLeft = ({ appointmentId, resourceId, start }: Visit) =>
    byResource
      .get(resourceId)
      ?.some((other) => other.appointmentId !== appointmentId && other.start > start);

  function expected({ status }: Appointment, visits: Visit[]): Visit[] {
    const { start, end } = hull(visits);
    return visits.map((visit) => {
      if (isLeft(visit)) return visit;
      if (status === 'travelling' && visit.start === start && start < now) {
        return { ...visit, start: now, end: now + lengthOf(visit) };
      }
      return visit.end === end && end < now ? { ...visit, end: now } : visit;
    });
  }
  const open = begun.filter(({ status }) => !isClosed(status));
  return new Map(open.map((each) => [each.id, expected(each, visitsOf(each))]));
}

/** A visit that the run leaves where it is. */
export interface FixedVisit extends Waypoint {
  status: Status;
}

/**
 * The rules take a resource to be at the last fixed stop of its route. This gives the absences that
 * correct that: one without a place while it is on the way, or one at the place where it really is.
 */
export function whereabouts(
  { shifts, absences }: ProblemResource,
  visits: FixedVisit[],
  position: Position | undefined,
  now: number,
): ProblemAbsence[] {
  const shift = shifts.find((each) => anyContains([extentOf(each)], now));
  if (!shift) return [];
  const inShift = visits.filter((visit) => overlap(visit, extentOf(shift)));
  const current = leastBy(
    inShift.filter(({ status, end }) => hasBegun(status) && !isClosed(status) && end >= now),
    ({ start }) => start,
  );
  if (current) return current.start > now ? [{ start: now, end: current.start }] : [];

  const attended = absences.flatMap(({ place, ...absence }) =>
    place !== undefined && overlap(absence, shift) ? { ...absence, place } : [],
  );
  const lastOf = (stops: Waypoint[]) =>
    leastBy(
      stops.filter(({ start }) => start < now),
      ({ end }) => -end,
    );
  const assumed = lastOf([...inShift, ...attended]);
  const known = lastOf([...inShift.filter(({ status }) => hasBegun(status)), ...attended]);
  const isNews = position && toSeconds(position.reportedAt) >= (known?.end ?? -Infinity);
  const place = isNews ? position.location : (known?.place ?? shift.startPlace);

  // It comes straight after that stop, to leave the time since then free for a break.
  const start = Math.max(assumed?.end ?? shift.start, shift.start);
  const corrects = start < now && place !== (assumed?.place ?? shift.startPlace);
  return corrects ? [{ start, end: start + MINUTE, place }] : [];
}
