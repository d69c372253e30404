import { partsOf, relatedIds } from '../domain/appointment.ts';
import { unique } from '../domain/lists.ts';
import type { Interval, Problem } from '../domain/problem.ts';
import type { Settings } from '../domain/settings.ts';
import { comesBefore } from '../domain/status.ts';
import { addDays, wholeDays } from '../domain/time.ts';
import { readZones } from '../records/zones.ts';
import { isHeldInPlace } from '../schedule/freedom.ts';
import { withFrozenDays } from '../schedule/frozen-days.ts';
import { workloadProblem } from '../schedule/workload-problem.ts';
import { readTravel } from '../schedule/workload-travel.ts';
import type { Workload } from '../schedule/workload.ts';
import type { AppointmentRecord } from '../store/documents.ts';
import type { Stored } from '../store/item.ts';
import type { Enquiry } from './enquiry.ts';
import { readDays, recallDays, type ResourceDays } from './memory.ts';

/** The days into which work is to be fitted. What may not shift is pinned in the problem. */
export interface Ground {
  workload: Workload;
  problem: Problem;
  settings: Settings;
}

export interface Survey {
  /** Left out, the whole roster. */
  resourceIds?: string[];
  /** Appointments as earlier members of a set leave them. */
  pending?: ReadonlyMap<string, Stored<AppointmentRecord>>;
  afresh?: boolean;
  /** How many days to read with the first, for the openings to come. */
  daysAhead?: number;
}

/** The time in which work that begins on a date may be done. */
export function spanFrom({ work, zone }: Enquiry, date: string): Interval {
  const parts = partsOf(work);
  return wholeDays(date, addDays(date, parts > 1 ? 2 * parts + 2 : 0), zone);
}

export async function surveyDays(
  enquiry: Enquiry,
  during: Interval,
  survey: Survey,
): Promise<ResourceDays[]> {
  const { store, booking } = enquiry;
  const { resourceIds, afresh, daysAhead = booking.searchDays } = survey;
  const resources = enquiry.roster.resources.filter(({ id }) => resourceIds?.includes(id) ?? true);
  const roster = { ...enquiry.roster, resources };
  return afresh ? readDays(store, roster, during) : recallDays(store, roster, during, daysAhead);
}

export async function layGround(
  enquiry: Enquiry,
  days: ResourceDays[],
  during: Interval,
  { pending }: Survey,
): Promise<Ground> {
  const { store, work, zone, policy, settings } = enquiry;
  const resources = days.map(({ calendar }) => calendar.resource);
  const all = [...days.flatMap((day) => [...day.appointments.values()]), ...enquiry.related];
  const stored = new Map(all.map((each) => [each.value.id, each]));
  for (const [id, each] of pending ?? []) stored.set(id, each);
  stored.set(work.id, { key: { pk: '', sk: '' }, version: '', value: work });
  const appointments = [...stored.values()].map(({ value }) => value);
  const territoryIds = unique(appointments.map(({ territoryId }) => territoryId));
  const workload: Workload = {
    territoryIds: new Set(territoryIds),
    intervals: [during],
    calendars: days.map(({ calendar }) => calendar),
    formerMembers: [],
    appointments: stored,
    includedIds: new Set(stored.keys()),
    related: [],
    zoneOf:
      territoryIds.length > 1
        ? await readZones(store, resources, territoryIds)
        : enquiry.roster.zoneOf,
  };
  const journeys = { ...workload, appointments, timeZone: zone };
  const { travel } = await readTravel(store, settings, journeys, { network: false });
  const posed = workloadProblem(workload, { policy, travel, appointments }, (each) =>
    each.id === work.id
      ? {}
      : { pinned: isAnchor(each, settings) || !!pending?.has(each.id), keepScheduled: true },
  );
  const { problem } = withFrozenDays(posed, workload, enquiry.now);
  return { workload, problem: { ...problem, now: enquiry.now }, settings };
}

/** Work that a booking may not push later. */
export function isAnchor(work: AppointmentRecord, settings: Settings): boolean {
  return (
    work.assignments.length !== 1 ||
    relatedIds(work).length > 0 ||
    comesBefore('tentative', work.status) ||
    isHeldInPlace(work, settings)
  );
}
