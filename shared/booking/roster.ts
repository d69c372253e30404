import { remember } from '../domain/lists.ts';
import { territoryIdsOf } from '../domain/membership.ts';
import type { Interval } from '../domain/problem.ts';
import type { Resource } from '../domain/resource.ts';
import type { ZoneOf } from '../domain/territory.ts';
import { readZones } from '../records/zones.ts';
import { readCalendars, type Calendar } from '../schedule/workload.ts';
import type { AppointmentRecord } from '../store/documents.ts';
import type { Stored } from '../store/item.ts';
import type { Store } from '../store/store.ts';

/** Who can be booked in a territory. */
export interface Roster {
  resources: Resource[];
  zoneOf: ZoneOf;
  /** Changes whenever anything that a resource's days are made of does. */
  stampOf(resource: Resource): string;
}

export interface ResourceDays {
  calendar: Calendar;
  appointments: Stored<AppointmentRecord>[];
}

type Memory = Map<string, ResourceDays & { stamp: string }>;

const mostRemembered = 3000;
const memories = new WeakMap<Store, Memory>();

export async function readRoster(store: Store, territoryId: string): Promise<Roster> {
  const ids = await store.membersOf(territoryId).listValues();
  // Revisions come first, so that nothing is remembered as newer than it is.
  const revisions = await store.revisions.getMany(ids);
  const [members, territory] = await Promise.all([
    store.resources.values(ids),
    store.territories.get(territoryId),
  ]);
  const resources = territory?.value.active ? members.filter(({ active }) => active) : [];
  const zoneOf = await readZones(store, resources, [territoryId]);
  const stampOf = ({ id, memberships }: Resource) =>
    [revisions.get(id)?.version, ...territoryIdsOf(memberships).map(zoneOf)].join();
  return { resources, zoneOf, stampOf };
}

/** From memory where the roster shows no change, unless they are wanted `afresh`. */
export async function recallDays(
  store: Store,
  roster: Roster,
  during: Interval,
  afresh: boolean,
): Promise<ResourceDays[]> {
  const memory = remember(memories, store, (): Memory => new Map());
  const keyOf = ({ id }: Resource) => `${id} ${during.start} ${during.end}`;
  const known: ResourceDays[] = [];
  const unknown: Resource[] = [];
  for (const resource of roster.resources) {
    const days = memory.get(keyOf(resource));
    if (!afresh && days?.stamp === roster.stampOf(resource)) known.push(days);
    else unknown.push(resource);
  }
  const calendars = await readCalendars(store, unknown, [during], roster.zoneOf);
  const stored = await store.appointments.getMany(calendars.flatMap((c) => c.appointmentIds));
  for (const calendar of calendars) {
    const { resource, appointmentIds } = calendar;
    const days = { calendar, appointments: appointmentIds.flatMap((id) => stored.get(id) ?? []) };
    known.push(days);
    memory.set(keyOf(resource), { ...days, stamp: roster.stampOf(resource) });
    if (memory.size > mostRemembered) memory.delete(memory.keys().next().value!);
  }
  return known.sort((a, b) => (a.calendar.resource.id < b.calendar.resource.id ? -1 : 1));
}
