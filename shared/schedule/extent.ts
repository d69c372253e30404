import { invalid, refuseFaults } from '../domain/errors.ts';
import { unique } from '../domain/lists.ts';
import { findMissing } from '../records/lookups.ts';
import type { Store } from '../store/store.ts';

/** The active ones of the territories that a caller named, or of all, and the zone to count days in. */
export async function resolveExtent(
  store: Store,
  {
    territoryIds,
    timeZone,
    anyZoneWillDo,
  }: { territoryIds?: string[]; timeZone?: string; anyZoneWillDo?: boolean },
): Promise<{ territoryIds: string[]; timeZone: string }> {
  const mentions = (territoryIds ?? []).map((id, at) => ({ id, path: `territoryIds[${at}]` }));
  refuseFaults(await findMissing(store.territories, 'territory', mentions));
  const territories = await (territoryIds
    ? store.territories.values(territoryIds)
    : store.territories.listValues());
  const active = territories.filter((territory) => territory.active);
  const zones = unique(active.map((territory) => territory.timeZone));
  const [zone] = zones;
  if (!zone) throw invalid([{ path: 'territoryIds', message: 'There is no active territory' }]);
  if (zones.length > 1 && !timeZone && !anyZoneWillDo) {
    const message = `Required, as the territories are in several zones: ${zones.join(', ')}`;
    throw invalid([{ path: 'timeZone', message }]);
  }
  return { territoryIds: active.map(({ id }) => id), timeZone: timeZone ?? zone };
}
