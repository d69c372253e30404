import type { Resource } from '../domain/resource.ts';
import { datesAtRisk } from '../domain/stranding.ts';
import { currentTime } from '../domain/time.ts';
import type { Write } from '../store/item.ts';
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

export async function readUpheaval(
  store: Store,
  before: Resource | undefined,
  after: Resource,
): Promise<Upheaval> {
  const now = currentTime();
  if (!before || !datesAtRisk({ before, after, now })) {
    return { stranded: [], absenceWrites: [], conditions: [] };
  }
  const revision = await store.revisions.get(after.id);
  const zoneOf = await readZones(store, [before, after]);
  const change = { before, after, zoneOf, now };
  return {
    stranded: await readStranded(store, change),
    absenceWrites: await moveAbsences(store, change),
    conditions: [store.revisions.put(after.id, null, revision)],
  };
}
