import { invalid, notFound } from '../domain/errors.ts';
import { freshUntil, type Position, type PositionInput } from '../domain/position.ts';
import { zoneOn } from '../domain/resource.ts';
import { currentTime, inZone, MINUTE, toInstant, toSeconds, utcDateAt } from '../domain/time.ts';
import { retrying } from '../store/retry.ts';
import type { Store } from '../store/store.ts';
import { readRecord } from './read.ts';
import { resources } from './resources.ts';
import { readZones } from './zones.ts';

// Positions come often, so they pass no gate, leave no trail and outdate no offer.

/** How far ahead a device's clock may be. */
const mostSkewSeconds = 5 * MINUTE;

/** Keeps the newest report, whatever order they arrive in, and gives that. */
export function reportPosition(store: Store, resourceId: string, input: PositionInput) {
  return retrying(async () => {
    const { resource, zone } = await readResource(store, resourceId);
    const now = currentTime();
    const time = input.reportedAt ? toSeconds(inZone(input.reportedAt, zone)) : now;
    if (time > now + mostSkewSeconds) {
      throw invalid([{ path: 'reportedAt', message: 'Is in the future' }]);
    }
    const stored = await store.positions.get(resourceId);
    if (stored && toSeconds(stored.value.reportedAt) > time) return show(stored.value, zone);

    const position = { location: input.location, reportedAt: toInstant(Math.min(time, now), zone) };
    await store.write([
      store.positions.put(resourceId, position, stored),
      store.resources.check(resourceId, resource),
    ]);
    return show(position, zone);
  });
}

export async function readPosition(store: Store, resourceId: string) {
  const { zone } = await readResource(store, resourceId);
  const stored = await store.positions.get(resourceId);
  if (!stored) throw notFound('position of resource', resourceId);
  return show(stored.value, zone);
}

export async function forgetPosition(store: Store, resourceId: string): Promise<void> {
  await readRecord(store, resources, resourceId);
  await store.write([store.positions.delete(resourceId)]);
}

/** By resource id. */
export async function readFreshPositions(store: Store, resourceIds: string[], now: number) {
  const stored = await store.positions.getMany(resourceIds);
  return Object.fromEntries(
    [...stored].flatMap(([id, { value }]) => (freshUntil(value) > now ? [[id, value]] : [])),
  );
}

async function readResource(store: Store, id: string) {
  const resource = await store.resources.get(id);
  if (!resource) throw notFound('resource', id);
  const zoneOf = await readZones(store, [resource.value]);
  return { resource, zone: zoneOn(resource.value, utcDateAt(currentTime()), zoneOf) ?? 'UTC' };
}

function show(position: Position, zone: string) {
  return { ...position, freshUntil: toInstant(freshUntil(position), zone) };
}
