import { visitsOf, type Assignment } from '../domain/appointment.ts';
import { Refusal, summarize, type RefusalCode } from '../domain/errors.ts';
import { isClosed } from '../domain/status.ts';
import {
  datesAtRisk,
  strandingOf,
  type ResourceChange,
  type Stranding,
} from '../domain/stranding.ts';
import { addDays } from '../domain/time.ts';
import type { AppointmentRecord } from '../store/documents.ts';
import type { Stored } from '../store/item.ts';
import type { Store } from '../store/store.ts';
import { readZones } from './zones.ts';

export interface Stranded extends Stranding {
  stored: Stored<AppointmentRecord>;
  assignment: Assignment;
}

const daysPerRead = 100;
const mostListed = 500;

/** The work that a change strands, earliest first. Completed work among it cuts the search short. */
export async function readStranded(store: Store, change: ResourceChange): Promise<Stranded[]> {
  const { before, after } = change;
  const dates = datesAtRisk(change);
  if (!dates) return [];
  // Pages are by UTC date, and a local day's night shift can reach the second one after it.
  const range = { from: addDays(dates.from, -1), to: dates.to && addDays(dates.to, 2) };
  const found = new Map<string, Stranded>();
  for (let cursor: string | undefined; ;) {
    const pages = await store
      .calendarOf(after.id)
      .list({ ...range, after: cursor, limit: daysPerRead });
    if (pages.length === 0) return [...found.values()];
    const ids = pages.flatMap(({ value }) => value.map((visit) => visit.appointmentId));
    const held = [...(await store.appointments.getMany(ids)).values()];
    const territoryIds = held.map(({ value }) => value.territoryId);
    const zoneOf = await readZones(store, [before, after], territoryIds);
    const stranded = held.flatMap((stored) => judge({ ...change, zoneOf }, stored).slice(0, 1));
    for (const each of stranded) found.set(each.stored.value.id, each);
    cursor = pages[daysPerRead - 1]?.key.sk;
    if (!cursor || stranded.some(isOrphan)) return [...found.values()];
  }
}

export function refuseOrphans(stranded: Stranded[]): void {
  const advice = 'End the posting or the shift assignment after that work instead.';
  refuseFor(stranded.filter(isOrphan), 'WOULD_ORPHAN_WORK', 'orphan completed work', advice);
}

export function refuseStranded(stranded: Stranded[]): void {
  refuseOrphans(stranded);
  const advice = 'Add ?stranded=unschedule, or ?stranded=keep to leave it for the next run.';
  refuseFor(stranded, 'WOULD_STRAND_WORK', 'strand scheduled work', advice);
}

export function refuseFor(work: Stranded[], code: RefusalCode, harm: string, advice: string): void {
  if (work.length === 0) return;
  const named = summarize(
    work.map(({ stored }) => `"${stored.value.id}"`),
    10,
  );
  throw new Refusal(code, `This would ${harm}: ${named}. ${work[0]!.message} ${advice}`, {
    violations: work.slice(0, mostListed).map(show),
    count: work.length,
  });
}

const isOrphan = ({ stored }: Stranded) => isClosed(stored.value.status);

function judge(change: ResourceChange, stored: Stored<AppointmentRecord>): Stranded[] {
  const work = stored.value;
  return visitsOf(work).flatMap((visit, index) => {
    const stranding = visit.resourceId === change.after.id && strandingOf(change, work, visit);
    return stranding ? { ...stranding, stored, assignment: work.assignments[index]! } : [];
  });
}

function show({ code, message, stored: { value }, assignment }: Stranded) {
  return { code, message, appointmentId: value.id, status: value.status, ...assignment };
}
