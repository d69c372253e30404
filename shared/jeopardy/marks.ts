import { z } from 'zod';
import { catchUp } from '../changes/catch-up.ts';
import { appendToFeed, feedGate, itemWrites } from '../changes/feed-writes.ts';
import { Refusal } from '../domain/errors.ts';
import type { Actor } from '../domain/history.ts';
import { keyOf } from '../domain/jeopardy.ts';
import { currentTime } from '../domain/time.ts';
import { withFence, type Fence } from '../store/fence.ts';
import type { Store } from '../store/store.ts';
import { addressOf, digestOfCause } from './jeopardy-id.ts';
import { stillCatchingUp } from './listing.ts';
import { showJeopardy } from './show.ts';

export const markInput = z
  .strictObject({ comment: z.string().trim().max(2000).optional() })
  .default({});

/** Both waits, and a step of publishing, fit within API Gateway's 29 seconds. */
const publishingMs = 10_000;
const patience = { seconds: 8, longestPauseMs: 200 };

/** Marks a jeopardy as dealt with or, without `mark`, takes its mark off. */
export async function setMark(store: Store, id: string, mark?: { comment?: string; by: Actor }) {
  const address = addressOf(id);
  const territory = address && (await store.territories.get(address.territoryId));
  if (!address || !territory) throw noSuchJeopardy();
  const { territoryId, ref, causeDigest } = address;
  const now = currentTime();
  if (!(await catchUp(store, territoryId, { now, deadline: Date.now() + publishingMs }))) {
    throw stillCatchingUp(territoryId);
  }

  async function write(fence: Fence) {
    await fence.shut([feedGate(territoryId)]);
    const [stored, head] = await Promise.all([
      store.workItemsOf(territoryId).get(keyOf(ref)),
      store.feedHeads.get(territoryId),
    ]);
    const standing = stored?.value.jeopardy.find(
      (each) => digestOfCause(each.cause) === causeDigest,
    );
    if (!stored || !head || !standing) throw noSuchJeopardy();
    if (!mark && !standing.mark) return standing;
    const marked = { ...standing, mark: mark && { ...mark, at: now } };
    const jeopardy = stored.value.jeopardy.map((each) => (each === standing ? marked : each));
    const item = { ...stored.value, jeopardy };
    const entry = { item, at: now, actions: [], changedConditions: [] };
    await fence.commit([
      ...itemWrites(store, territoryId, stored, item),
      ...appendToFeed(store, territoryId, head.value, [entry]),
    ]);
    return marked;
  }
  const view = { territoryId, timeZone: territory.value.timeZone, now };
  return showJeopardy(await withFence(store, write, patience), ref, view);
}

function noSuchJeopardy(): Refusal {
  return new Refusal('NOT_FOUND', 'There is no such jeopardy. It may have cleared or changed.');
}
