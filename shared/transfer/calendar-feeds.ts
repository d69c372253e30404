import { randomBytes } from 'node:crypto';
import type { Caller } from '../access/caller.ts';
import { readRights } from '../access/grants.ts';
import { holdsAll } from '../access/outranking.ts';
import { outOfScope, Rights } from '../access/permissions.ts';
import { hashesTo, sha256 } from '../access/secrets.ts';
import { invalid, notFound, Refusal } from '../domain/errors.ts';
import { idSchema } from '../domain/fields.ts';
import type { Resource } from '../domain/resource.ts';
import { currentTime, toInstant, toSeconds } from '../domain/time.ts';
import { retrying } from '../store/retry.ts';
import type { Store } from '../store/store.ts';
import type { CalendarFeedRecord } from '../store/transfer-collections.ts';
import { writeCalendar } from './calendar.ts';

const mostFeeds = 20;

/** The resource, if the caller may read its schedule. */
export async function readFollowed(store: Store, rights: Rights, id: string): Promise<Resource> {
  const resource = (await store.resources.get(id))?.value;
  if (!rights.scope('schedules.read').coversResource(resource ?? { id, memberships: [] })) {
    throw outOfScope('resource', id);
  }
  if (!resource) throw notFound('resource', id);
  return resource;
}

/** The token is returned this once. Only its hash is stored. */
export function issueFeed(store: Store, { actor, user }: Caller, resourceId: string) {
  if (actor.type === 'oidc') {
    throw new Refusal('FORBIDDEN', 'A feed needs an owner. Ask an admin to make you a user.');
  }
  const token = `${randomBytes(32).toString('base64url')}.${resourceId}`;
  const feed: CalendarFeedRecord = {
    id: randomBytes(8).toString('hex'),
    createdAt: toInstant(currentTime()),
    createdBy: actor,
    tokenHash: sha256(token),
    owner: user && { id: user.id, uuid: user.uuid },
  };
  return retrying(async () => {
    const stored = await store.calendarFeeds.get(resourceId);
    const feeds = [...(stored?.value ?? []), feed];
    if (feeds.length > mostFeeds) {
      const message = `A resource has at most ${mostFeeds} feeds. Revoke one first`;
      throw invalid([{ path: '', message }]);
    }
    await store.write([store.calendarFeeds.put(resourceId, feeds, stored)]);
    return { feed, token };
  });
}

export async function listFeeds(store: Store, resourceId: string): Promise<CalendarFeedRecord[]> {
  return (await store.calendarFeeds.get(resourceId))?.value ?? [];
}

/** `mayRevoke` keeps callers to the feeds that are theirs to end. */
export function revokeFeed(
  store: Store,
  resourceId: string,
  id: string,
  mayRevoke: (feed: CalendarFeedRecord) => boolean,
): Promise<void> {
  return retrying(async () => {
    const stored = await store.calendarFeeds.get(resourceId);
    const feed = stored?.value.find((each) => each.id === id && mayRevoke(each));
    if (!stored || !feed) throw notFound('calendar feed', id);
    const others = stored.value.filter((each) => each !== feed);
    await store.write([store.calendarFeeds.put(resourceId, others, stored)]);
  });
}

/** A feed shows what whoever made it could read now, so it ends when their access does. */
export async function readFeed(store: Store, token: string): Promise<string> {
  const resourceId = idSchema.safeParse(token.slice(token.indexOf('.') + 1)).data;
  if (!resourceId) throw noSuchFeed();
  const feed = (await listFeeds(store, resourceId)).find((f) => hashesTo(token, f.tokenHash));
  const rights = feed && (await rightsBehind(store, feed));
  const resource = (await store.resources.get(resourceId))?.value;
  if (!resource || !rights?.scope('schedules.read').coversResource(resource)) {
    throw noSuchFeed();
  }
  return writeCalendar(store, rights, resource);
}

function noSuchFeed(): Refusal {
  return new Refusal('NOT_FOUND', 'There is no such calendar feed, or it has been revoked.');
}

async function rightsBehind(store: Store, { createdAt, createdBy, owner }: CalendarFeedRecord) {
  const user = owner && (await store.users.get(owner.id))?.value;
  if (owner && (user?.uuid !== owner.uuid || !user.enabled)) return undefined;
  const ownersRights = user && (await readRights(store, user.grants));
  if (createdBy.type !== 'key') return ownersRights;
  if (createdBy.id === 'admin') return Rights.ofAdmin;
  const key = (await store.apiKeys.get(createdBy.id))?.value;
  if (!key || (key.expiresAt && toSeconds(key.expiresAt) <= currentTime())) return undefined;
  // An Idempotency-Key that is used again gives a new key the id of a revoked one.
  if (toSeconds(key.createdAt) > toSeconds(createdAt)) return undefined;
  if (ownersRights && !(await holdsAll(store, ownersRights, key.grants))) return undefined;
  return readRights(store, key.grants);
}
