import { territoryIdsOf } from '../domain/membership.ts';
import type { Resource } from '../domain/resource.ts';
import type { ZoneOf } from '../domain/territory.ts';
import { readZones } from '../records/zones.ts';
import type { Store } from '../store/store.ts';

/** Who can be booked in a territory. */
export interface Roster {
  resources: Resource[];
  zoneOf: ZoneOf;
  /** Changes whenever anything that a resource's days are made of does. */
  stampOf(resource: Resource): string;
}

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
