import type { Violation } from '../domain/plan.ts';
import type { Problem, Visit } from '../domain/problem.ts';
import { auditSchedule } from '../domain/rules/check.ts';
import { QUALIFICATIONS } from '../domain/rules/qualifications.ts';
import { areSame } from './days.ts';
import { overrides, type Breach } from './overrides.ts';

/** These do not depend on when the work is done. */
const timeless = new Set([
  ...QUALIFICATIONS.map(({ code }) => code),
  'MISSING_PREDECESSOR',
  'MISSING_PARTNER',
]);

/** What `visits` break and the standing schedule does not, after one appointment has been moved. */
export function newViolations(problem: Problem, visits: Visit[], movedId: string): Violation[] {
  const own = (all: Visit[]) => all.filter(({ appointmentId }) => appointmentId === movedId);
  const hasMoved = !areSame(own(problem.visits), own(visits));
  const appointments = problem.appointments.map((each) => ({ ...each, pinned: true }));
  const audit = (all: Visit[]) => auditSchedule({ ...problem, appointments, visits: all }, all);
  const standing = audit(problem.visits);

  function stood(found: Violation): boolean {
    const { code, message, appointmentId, resourceId, otherAppointmentId } = found;
    const twins = standing.filter(
      (old) =>
        old.code === code &&
        old.appointmentId === appointmentId &&
        old.resourceId === resourceId &&
        old.otherAppointmentId === otherAppointmentId,
    );
    const isOfMoved = hasMoved && [appointmentId, otherAppointmentId].includes(movedId);
    if (!isOfMoved || timeless.has(code)) return twins.length > 0;
    // Having been late, or in the way, at its old time is no licence for the new one.
    return overrides[code] === 'capacity' && twins.some((old) => old.message === message);
  }
  return audit(visits).filter((found) => !stood(found));
}

/** The rules blame everyone involved in a fault. This tells each once, as the moved work's. */
export function toBreaches(violations: Violation[], movedId: string): Breach[] {
  const own = violations.filter(({ appointmentId }) => appointmentId === movedId);
  const isEcho = ({ code, appointmentId, otherAppointmentId }: Violation) =>
    appointmentId !== movedId &&
    own.some(
      (told) =>
        told.code === code &&
        told.otherAppointmentId === (otherAppointmentId === movedId ? appointmentId : undefined),
    );
  return violations
    .filter((violation) => !isEcho(violation))
    .map((violation) => {
      const isByAbsence = violation.code === 'TRAVEL_TOO_SHORT' && !violation.otherAppointmentId;
      const code = isByAbsence ? 'TOO_CLOSE_TO_ABSENCE' : violation.code;
      return { ...violation, code, override: overrides[code] };
    });
}
