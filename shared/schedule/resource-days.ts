import { relatedIds } from '../domain/appointment.ts';
import { mergeIntervals } from '../domain/intervals.ts';
import type { Interval } from '../domain/problem.ts';
import { readZones } from '../records/zones.ts';
import type { AppointmentRecord } from '../store/documents.ts';
import type { Stored } from '../store/item.ts';
import type { Store } from '../store/store.ts';
import { readCalendars, type Workload } from './workload.ts';

/**
 * The workload of just these resources on the days of some intervals, whichever territories their
 * work is in. `subjects` join it wherever they stand. Inactive resources are read too.
 */
export async function readResourceDays(
  store: Store,
  resourceIds: string[],
  during: Interval[],
  subjects: Stored<AppointmentRecord>[] = [],
): Promise<Workload> {
  const intervals = mergeIntervals(during);
  const resources = await store.resources.values(resourceIds);
  const zones = await readZones(store, resources);
  const calendars = await readCalendars(store, resources, intervals, zones);
  const appointments = await store.appointments.getMany(
    calendars.flatMap((calendar) => calendar.appointmentIds),
  );
  for (const subject of subjects) appointments.set(subject.value.id, subject);
  const own = [...appointments.values()].map((stored) => stored.value);
  const related = await store.appointments.values(
    own.flatMap(relatedIds).filter((id) => !appointments.has(id)),
  );
  const territoryIds = [...own, ...related].map((appointment) => appointment.territoryId);
  return {
    territoryIds: new Set(own.map((appointment) => appointment.territoryId)),
    intervals,
    calendars,
    formerMembers: [],
    appointments,
    includedIds: new Set(appointments.keys()),
    related,
    zoneOf: await readZones(store, resources, territoryIds),
  };
}
