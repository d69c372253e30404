import type { Resource } from '../domain/resource.ts';
import { currentTime } from '../domain/time.ts';
import { storesAs, type Write } from '../store/item.ts';
import type { Store } from '../store/store.ts';
import { moveAbsences } from './moved-absences.ts';
import { readStranded, type Stranded } from './stranded-work.ts';
import { readZones } from './zones.ts';

/** What a change of a resource does to its days. */
export interface Upheaval {
  stranded: Stranded[];
  absenceWrites: Write[];
  /** Fails the change if the resource was given work or an absence since its days were read. */
  conditions: Write[];
}

const shapingFields = [
  'active',
  'memberships',
  'skills',
  'workingHours',
  'shiftAssignments',
  'holidays',
  'maxOvertimeMinutes',
] as const;

export async function readUpheaval(
  store: Store,
  before: Resource | undefined,
  after: Resource,
): Promise<Upheaval> {
  if (!before || shapingFields.every((field) => storesAs<unknown>(after[field], before[field]))) {
    return { stranded: [], absenceWrites: [], conditions: [] };
  }
  const revision = await store.revisions.get(after.id);
  const zoneOf = await readZones(store, [before, after]);
  const change = { before, after, zoneOf, now: currentTime() };
  return {
    stranded: await readStranded(store, change),
    absenceWrites: await moveAbsences(store, change),
    conditions: [store.revisions.put(after.id, null, revision)],
  };
}
