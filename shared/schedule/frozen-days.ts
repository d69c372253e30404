import { visitsOf, type Appointment } from '../domain/appointment.ts';
import { Refusal } from '../domain/errors.ts';
import { lastFrozenDate } from '../domain/freeze.ts';
import type { Problem } from '../domain/problem.ts';
import { zoneOn, type Resource } from '../domain/resource.ts';
import { workingHours } from '../domain/rules/duty.ts';
import { shiftsDuring } from '../domain/shifts.ts';
import type { ZoneOf } from '../domain/territory.ts';
import { utcDateAt, wholeDays } from '../domain/time.ts';
import { readZones } from '../records/zones.ts';
import type { Store } from '../store/store.ts';
import type { Workload } from './workload.ts';

/** When the resource's frozen days end: at midnight, or with a night shift of the last of them. */
export function frozenUntil(resource: Resource, now: number, zoneOf: ZoneOf): number {
  const { freezeTheDay, active } = resource;
  if (!freezeTheDay || !active) return -Infinity;
  const zone = zoneOn(resource, utcDateAt(now), zoneOf) ?? 'UTC';
  const date = lastFrozenDate(freezeTheDay, now, zone);
  if (!date) return -Infinity;
  const day = wholeDays(date, date, zoneOn(resource, date, zoneOf) ?? zone);
  const shifts = shiftsDuring(resource, day, zoneOf).filter((shift) => shift.day === date);
  return Math.max(day.end, ...shifts.map((shift) => workingHours(shift).end));
}

/** Takes the shifts of frozen days out of a problem, and pins the work that is on them. */
export function withFrozenDays(
  problem: Problem,
  { calendars, zoneOf }: Workload,
  now: number,
): { problem: Problem; frozenIds: Set<string> } {
  const ends = new Map(
    calendars
      .filter(({ resource }) => resource.freezeTheDay)
      .map(({ resource }) => [resource.id, frozenUntil(resource, now, zoneOf)]),
  );
  if (ends.size === 0) return { problem, frozenIds: new Set() };
  const isFrozen = (resourceId: string, start: number) =>
    start < (ends.get(resourceId) ?? -Infinity);
  const frozenIds = new Set(
    problem.visits.filter((v) => isFrozen(v.resourceId, v.start)).map((v) => v.appointmentId),
  );
  const resources = problem.resources.map((resource) => ({
    ...resource,
    shifts: resource.shifts.filter(({ start }) => !isFrozen(resource.id, start)),
  }));
  const appointments = problem.appointments.map((each) =>
    frozenIds.has(each.id) ? { ...each, pinned: true } : each,
  );
  return { problem: { ...problem, resources, appointments }, frozenIds };
}

/** Work that is still to come may not be rebooked off a frozen day. A visit that was missed may. */
export async function refuseFrozen(store: Store, work: Appointment, now: number): Promise<void> {
  const ahead = visitsOf(work).filter(({ end }) => end > now);
  if (ahead.length === 0) return;
  const holders = await store.resources.values(ahead.map(({ resourceId }) => resourceId));
  const zoneOf = await readZones(store, holders);
  const frozen = holders.find((holder) =>
    ahead.some((v) => v.resourceId === holder.id && v.start < frozenUntil(holder, now, zoneOf)),
  );
  if (!frozen) return;
  const message = `Appointment "${work.id}" is on a frozen day of ${frozen.id}. A dispatcher can fix or unschedule it.`;
  throw new Refusal('DAY_FROZEN', message);
}
