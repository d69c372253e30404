import { requireResources } from '../access/scopes-checks.ts';
import { partsOf, visitsOf, withStatus, type Appointment } from '../domain/appointment.ts';
import { invalid, Refusal, refuseFaults, summarize } from '../domain/errors.ts';
import { unique } from '../domain/lists.ts';
import { currentTime, DAY, inZone, MINUTE, toInstant, toSeconds } from '../domain/time.ts';
import { findMissing } from '../records/lookups.ts';
import { readMentionedPolicy } from '../records/policies.ts';
import type { Versioned } from '../records/read.ts';
import type { Store } from '../store/store.ts';
import { actOn, holdersOf, horizonDays, refuseClosed, type Subject, type Target } from './act.ts';
import { areSame, readDays, shiftedWork, toAssignments } from './days.ts';
import { fixBreaches } from './fix-rules.ts';
import type { Fix, FixReport } from './fix-schemas.ts';
import { visitsAt, type Spot } from './fix-visits.ts';
import { newViolations, toBreaches } from './new-violations.ts';
import type { Breach } from './overrides.ts';
import { makeWay } from './shuffle.ts';
import { Timeline } from './timeline.ts';

/** Puts work where a person says, if they override every rule that this breaks. */
export async function fixAppointment(
  store: Store,
  target: Target,
  fix: Fix,
): Promise<Versioned<FixReport>> {
  await requireResources(store, target.scope, fix.resourceIds ?? [fix.resourceId!]);
  const { value, version, outcome } = await actOn(store, target, (subject) => decide(subject, fix));
  const { violations } = outcome;
  const shifted = outcome.shifted.map(({ next }) => ({
    appointmentId: next.id,
    assignments: next.assignments,
  }));
  const involved = violations.flatMap((v) => [v.appointmentId, v.otherAppointmentId ?? target.id]);
  const conflictingIds = unique(involved).filter((id) => id !== target.id);
  return { value: { appointment: value, violations, shifted, conflictingIds }, version };
}

async function decide(subject: Subject, fix: Fix) {
  const { appointment, zone } = subject;
  const { id } = appointment;
  refuseClosed(appointment);
  const spot = await readSpot(subject, fix);
  const days = await readDaysAt(subject, spot, fix.policyId);
  const own = visitsAt(new Timeline(days.problem), spot);
  const placed = [...days.problem.visits.filter((visit) => visit.appointmentId !== id), ...own];
  const visits = fix.shuffle ? makeWay(days, placed, id) : placed;

  const hasMoved = !areSame(own, visitsOf(appointment));
  const violations = [
    ...(hasMoved ? fixBreaches(appointment, own, days) : []),
    // The territory has just been judged, and more strictly.
    ...toBreaches(newViolations(days.problem, visits, id), id).filter(
      ({ code }) => code !== 'WRONG_TERRITORY',
    ),
  ];
  refuseUnlessIgnored(violations, fix);

  // Whoever has it already is taken to know of the move. Nobody new has been told.
  const holders = holdersOf(appointment);
  const changesHands = spot.resourceIds.some((resourceId) => !holders.includes(resourceId));
  const status = changesHands ? 'tentative' : appointment.status;
  const next = {
    ...withStatus(appointment, status, toInstant(currentTime(), zone)),
    assignments: toAssignments(own, zone),
    pinned: fix.pin || appointment.pinned,
    unscheduledReasons: [],
  };
  const shifted = shiftedWork(days, visits, id);
  return { next, action: 'fixed' as const, shifted, violations, dryRun: fix.dryRun };
}

async function readSpot({ store, appointment, zone }: Subject, fix: Fix): Promise<Spot> {
  const path = fix.resourceId ? 'resourceId' : 'resourceIds';
  const named = fix.resourceIds ?? [fix.resourceId!];
  const mentions = named.map((id) => ({ id, path }));
  refuseFaults(await findMissing(store.resources, 'resource', mentions));
  const resourceIds = crewOf(appointment, fix) ?? named;
  if (resourceIds.length !== appointment.resourceCount) {
    const message = `Its resourceCount is ${appointment.resourceCount}. Name as many in resourceIds`;
    throw invalid([{ path, message }]);
  }
  const time = toSeconds(inZone(fix.start ?? fix.departure!, zone));
  if (Math.abs(time - currentTime()) > horizonDays * DAY) {
    throw new Refusal('OUTSIDE_HORIZON', `Work is fixed at most ${horizonDays} days from now.`);
  }
  return { appointmentId: appointment.id, resourceIds, time, isDeparture: !fix.start };
}

function crewOf(appointment: Appointment, { resourceId }: Fix): string[] | undefined {
  const holders = holdersOf(appointment);
  const isMember = appointment.resourceCount > 1 && holders.some((id) => id === resourceId);
  return isMember ? holders : undefined;
}

async function readDaysAt(subject: Subject, { resourceIds, time }: Spot, policyId: string) {
  const { store, stored, appointment } = subject;
  const policy = await readMentionedPolicy(store, { id: policyId, path: 'policyId' });
  const parts = partsOf(appointment);
  const reach = parts > 1 ? (14 + 2 * parts) * DAY : appointment.durationMinutes * MINUTE;
  // The rules fold `earliestStart` into the windows, and here each has a flag of its own.
  const value = { ...appointment, earliestStart: undefined };
  const during = { start: time - DAY, end: time + reach + DAY };
  return readDays({ ...subject, stored: { ...stored, value } }, resourceIds, during, policy);
}

function refuseUnlessIgnored(found: Breach[], { ignore }: Fix): void {
  const violations = found
    .filter(({ override }) => !override || !(ignore.includes('all') || ignore.includes(override)))
    .sort((a, b) => Number(a.override !== null) - Number(b.override !== null));
  if (violations.length === 0) return;
  const lines = violations.map(
    ({ message, override }) =>
      `${message} (${override ? `Ignore "${override}" to allow it.` : 'Nothing overrides this.'})`,
  );
  throw new Refusal('RULES_BROKEN', summarize(lines, 10, ' '), { violations });
}
