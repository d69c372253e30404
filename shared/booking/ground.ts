import { partsOf, relatedIds } from '../domain/appointment.ts';
import { unique } from '../domain/lists.ts';
import type { Problem } from '../domain/problem.ts';
import type { Settings } from '../domain/settings.ts';
import { comesBefore } from '../domain/status.ts';
import { addDays, wholeDays } from '../domain/time.ts';
import { readZones } from '../records/zones.ts';
import { isHeldInPlace } from '../schedule/freedom.ts';
import { workloadProblem } from '../schedule/workload-problem.ts';
import { readTravel } from '../schedule/workload-travel.ts';
import type { Workload } from '../schedule/workload.ts';
import type { AppointmentRecord } from '../store/documents.ts';
import type { Stored } from '../store/item.ts';
import type { Enquiry } from './enquiry.ts';
import { recallDays } from './roster.ts';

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
}

/** The ground for work that begins on a date. */
export async function readGround(enquiry: Enquiry, date: string, survey: Survey): Promise<Ground> {
  const { store, work, zone, policy, settings } = enquiry;
  const { resourceIds, pending, afresh = false } = survey;
  const parts = partsOf(work);
  const during = wholeDays(date, addDays(date, parts > 1 ? 2 * parts + 2 : 0), zone);
  const resources = enquiry.roster.resources.filter(({ id }) => resourceIds?.includes(id) ?? true);
  const days = await recallDays(store, { ...enquiry.roster, resources }, during, afresh);

  const all = [...days.flatMap((day) => day.appointments), ...enquiry.related];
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
  const isAnchor = (other: AppointmentRecord) =>
    other.assignments.length !== 1 ||
    relatedIds(other).length > 0 ||
    comesBefore('tentative', other.status) ||
    isHeldInPlace(other, settings) ||
    !!pending?.has(other.id);
  const problem = workloadProblem(workload, { policy, travel, appointments }, (each) =>
    each.id === work.id ? {} : { pinned: isAnchor(each), keepScheduled: true },
  );
  return { workload, problem: { ...problem, now: enquiry.now }, settings };
}
