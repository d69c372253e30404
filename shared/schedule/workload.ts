import pMap from 'p-map';
import type { Absence } from '../domain/absence.ts';
import { demandSpan, isMistimed } from '../domain/appointment-times.ts';
import { relatedIds, visitsOf } from '../domain/appointment.ts';
import { matches } from '../domain/criteria.ts';
import { coversAnyOf } from '../domain/dated.ts';
import { anyContains, hull, mergeIntervals, overlapsAny } from '../domain/intervals.ts';
import { byId, unique } from '../domain/lists.ts';
import type { Interval } from '../domain/problem.ts';
import type { Resource } from '../domain/resource.ts';
import { workingHours } from '../domain/rules/duty.ts';
import { shiftsDuring, type DatedShift } from '../domain/shifts.ts';
import type { ZoneOf } from '../domain/territory.ts';
import { DAY, toInterval } from '../domain/time.ts';
import { readZones } from '../records/zones.ts';
import { readAbsences, readVisits } from '../store/calendar.ts';
import type { AppointmentRecord, Scope } from '../store/documents.ts';
import { resourceGate, territoryGate } from '../store/gates.ts';
import type { Stored } from '../store/item.ts';
import { timeKey } from '../store/links.ts';
import type { Store } from '../store/store.ts';

export type Selection = Pick<Scope, 'territoryIds' | 'horizons' | 'filter'>;

/** What some territories hold on some days. */
export interface Workload {
  /** Those of the selection that exist and are active. */
  territoryIds: Set<string>;
  intervals: Interval[];
  calendars: Calendar[];
  /** No longer members, but still holding some of the work, which has to be taken off them. */
  formerMembers: Resource[];
  /** Those the inclusion rules name, and those just outside the horizon that share a shift. */
  appointments: Map<string, Stored<AppointmentRecord>>;
  includedIds: Set<string>;
  /** Other appointments that a dependency ties to those. They bind, but do not move. */
  related: AppointmentRecord[];
  zoneOf: ZoneOf;
}

export interface Calendar {
  resource: Resource;
  shifts: DatedShift[];
  absences: Absence[];
  appointmentIds: string[];
}

const parallelReads = { concurrency: 12 };

/** `guard` is told each gate before anything behind it is read. */
export async function readWorkload(
  store: Store,
  selection: Selection,
  guard?: (gates: string[]) => Promise<void>,
): Promise<Workload> {
  await guard?.(selection.territoryIds.map(territoryGate));
  const territories = await store.territories.values(selection.territoryIds);
  const territoryIds = territories.filter(({ active }) => active).map(({ id }) => id);
  const intervals = mergeIntervals(selection.horizons.map(toInterval));
  const members = await readMembers(store, { ...selection, territoryIds });
  const open = await readOpenWork(store, territoryIds, intervals);
  const demand = open.filter(({ value }) => !selection.filter || matches(value, selection.filter));

  const memberIds = byId(members);
  const formerMemberIds = holdersOf(demand, intervals).filter((id) => !memberIds.has(id));
  await guard?.([...memberIds.keys(), ...formerMemberIds].map(resourceGate));
  const formerMembers = await store.resources.values(formerMemberIds);
  const calendars = await readCalendars(store, members, intervals, await readZones(store, members));

  const assignedIds = calendars.flatMap((calendar) => calendar.appointmentIds);
  const known = new Map(open.map((stored) => [stored.value.id, stored]));
  const others = await store.appointments.getMany(assignedIds.filter((id) => !known.has(id)));
  const assigned = assignedIds.flatMap((id) => known.get(id) ?? others.get(id) ?? []);
  const included = [...demand, ...assigned.filter(({ value }) => startsWithin(value, intervals))];
  const appointments = new Map([...demand, ...assigned].map((stored) => [stored.value.id, stored]));
  const own = [...appointments.values()].map((stored) => stored.value);
  const related = await readRelated(store, own, new Set(territoryIds), guard);
  return {
    territoryIds: new Set(territoryIds),
    intervals,
    calendars,
    formerMembers,
    appointments,
    includedIds: new Set(included.map(({ value }) => value.id)),
    related,
    zoneOf: await readZones(store, members, [
      ...territoryIds,
      ...[...own, ...related].map((a) => a.territoryId),
    ]),
  };
}

/** Which gates guard them is known only once they are read, so they are read until that settles. */
async function readRelated(
  store: Store,
  appointments: AppointmentRecord[],
  guardedTerritoryIds: Set<string>,
  guard?: (gates: string[]) => Promise<void>,
): Promise<AppointmentRecord[]> {
  const known = byId(appointments);
  const ids = appointments.flatMap(relatedIds).filter((id) => !known.has(id));
  for (;;) {
    const related = await store.appointments.values(ids);
    const unguarded = unique(related.map((each) => each.territoryId)).filter(
      (id) => !guardedTerritoryIds.has(id),
    );
    if (!guard || unguarded.length === 0) return related;
    await guard(unguarded.map(territoryGate));
    for (const id of unguarded) guardedTerritoryIds.add(id);
  }
}

function startsWithin(appointment: AppointmentRecord, intervals: Interval[]): boolean {
  return visitsOf(appointment).some((visit) => anyContains(intervals, visit.start));
}

/**
 * Work scheduled on other days stays there, since taking it would rob the period it belongs to,
 * unless it may not be there at all.
 */
export function isWithinReach(appointment: AppointmentRecord, intervals: Interval[]): boolean {
  return (
    visitsOf(appointment).every((visit) => anyContains(intervals, visit.start)) ||
    isMistimed(appointment)
  );
}

/** The resources that have those of the appointments that are within reach. */
export function holdersOf(appointments: Stored<AppointmentRecord>[], intervals: Interval[]) {
  const withinReach = appointments.filter(({ value }) => isWithinReach(value, intervals));
  return unique(withinReach.flatMap(({ value }) => value.assignments.map((a) => a.resourceId)));
}

async function readMembers(store: Store, { territoryIds, horizons }: Selection) {
  const listed = await pMap(territoryIds, (id) => store.membersOf(id).listValues(), parallelReads);
  const wanted = new Set(territoryIds);
  return (await store.resources.values(listed.flat().sort())).filter(
    ({ active, memberships }) =>
      active &&
      memberships.some(
        (membership) =>
          wanted.has(membership.territoryId) &&
          horizons.some(({ from, to }) => coversAnyOf(membership, from, to)),
      ),
  );
}

export async function readOpenWork(store: Store, territoryIds: string[], intervals: Interval[]) {
  const notYetDue = { from: timeKey(hull(intervals).start) };
  const links = await pMap(
    territoryIds,
    (id) => store.openWorkOf(id).listValues(notYetDue),
    parallelReads,
  );
  const ids = links.flat().flatMap((link) => (overlapsAny(link, intervals) ? link.id : []));
  // Without a fence, an appointment can change between its link being read and itself.
  const wanted = new Set(territoryIds);
  return [...(await store.appointments.getMany(ids.sort())).values()].filter(
    ({ value }) => wanted.has(value.territoryId) && overlapsAny(demandSpan(value), intervals),
  );
}

/** A resource's days are taken whole, since its limits are daily, so a calendar can reach a little beyond the intervals. */
export function readCalendars(
  store: Store,
  resources: Resource[],
  intervals: Interval[],
  zoneOf: ZoneOf,
): Promise<Calendar[]> {
  async function readCalendar(resource: Resource): Promise<Calendar> {
    const { start, end } = hull(intervals);
    const around = shiftsDuring(resource, { start: start - DAY, end: end + DAY }, zoneOf);
    const { shifts, reach } = wholeDaysOf(around, intervals);
    const [visits, absences] = await Promise.all([
      readVisits(store, resource.id, hull(reach)),
      readAbsences(store, resource.id, hull(reach)),
    ]);
    const appointmentIds = visits.filter((v) => overlapsAny(v, reach)).map((v) => v.appointmentId);
    return { resource, shifts, absences, appointmentIds };
  }
  return pMap(resources, readCalendar, parallelReads);
}

/** The shifts of the days that the intervals touch, and the time that both cover. */
export function wholeDaysOf(around: DatedShift[], intervals: Interval[]) {
  const days = new Set(
    around.filter((s) => overlapsAny(workingHours(s), intervals)).map((s) => s.day),
  );
  const shifts = around.filter((shift) => days.has(shift.day));
  return { shifts, reach: mergeIntervals([...intervals, ...shifts.map(workingHours)]) };
}
