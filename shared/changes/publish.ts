import { notFound } from '../domain/errors.ts';
import type { Action } from '../domain/history.ts';
import { keyOf, type WorkItemRef } from '../domain/jeopardy.ts';
import { groupBy, unique } from '../domain/lists.ts';
import type { WorkItem } from '../domain/work-item.ts';
import { recordWrites, type Sighting } from '../jeopardy/records.ts';
import { changedConditions } from '../jeopardy/track.ts';
import { groundRulesId } from '../records/trail.ts';
import type { FeedEntry } from '../store/change-collections.ts';
import type { Fence } from '../store/fence.ts';
import { GateWatch, resourceGate, territoryGate } from '../store/gates.ts';
import { storesAs, type Write } from '../store/item.ts';
import type { Store } from '../store/store.ts';
import { readAffected } from './affected.ts';
import { announceAffected, readBacklog, reviewEverything } from './backlog.ts';
import { appendToFeed, feedGate, itemWrites, newFeed } from './feed-writes.ts';
import { reviewItems, type Review } from './review.ts';

/**
 * Judges a share of a territory's backlog and, as one change, takes it off the backlog and adds it
 * to the feed. The backlog is read before the records that it names, so a change is either seen
 * here or still on the backlog afterwards. Says whether that share was all there was.
 */
export async function publish(store: Store, fence: Fence, territoryId: string, now: number) {
  const plans = new GateWatch(store);
  await plans.watch([territoryGate(territoryId)]);
  await fence.shut([feedGate(territoryId)]);
  const [territory, storedHead, groundRules] = await Promise.all([
    store.territories.get(territoryId),
    store.feedHeads.get(territoryId),
    store.groundRules.get(groundRulesId),
  ]);
  if (!territory) throw notFound('territory', territoryId);
  const head = storedHead?.value ?? newFeed;
  if (head.groundRules !== groundRules?.version) {
    await fence.commit([
      ...(await reviewEverything(store, territoryId)),
      store.feedHeads.overwrite(territoryId, { ...head, groundRules: groundRules?.version }),
    ]);
    return false;
  }

  const { news, due, isWhole } = await readBacklog(store, territoryId, now);
  const changed = news.flatMap(({ value }) => value.changed ?? []);
  const named = news.flatMap(({ value }) => value.affected ?? []);
  const stretches = news.flatMap(({ value }) => value.stretches ?? []);
  const guard = (resourceIds: string[]) => plans.watch(resourceIds.map(resourceGate));
  await guard(stretches.map((stretch) => stretch.resourceId));
  const nearby = await readAffected(store, stretches);
  const { reviews, neighbourIds } = await reviewItems(
    store,
    territory.value,
    [...changed, ...named, ...nearby, ...due],
    { now, guard },
  );
  await plans.confirm();

  const actions = groupBy(changed, keyOf);
  const actionsOn = (ref: WorkItemRef) => (actions.get(keyOf(ref)) ?? []).map((c) => c.action);
  const altered = new Set(reviews.filter(isAltered));
  const sightings = reviews
    .filter((review) => actions.has(keyOf(review.ref)) || altered.has(review))
    .flatMap(sightingsIn);
  await fence.commit([
    ...[...altered].flatMap((each) =>
      itemWrites(store, territoryId, each.stored, watchedItem(each)),
    ),
    ...(await recordWrites(store, territoryId, sightings, now)),
    // An absence is shared, so one that was only named here is not passed back and forth.
    ...passOn(store, reviews, [...nearby, ...named.filter(({ type }) => type === 'appointment')]),
    ...appendToFeed(
      store,
      territoryId,
      { ...head, neighbourIds: unique([...head.neighbourIds, ...neighbourIds]) },
      reviews.flatMap((review) => entryFor(review, actionsOn(review.ref), now) ?? []),
    ),
    // Last, so that nobody takes the territory to be up to date while the rest is being written.
    ...news.map((stored) => store.unpublishedOf(territoryId).delete(stored.key.sk, stored)),
  ]);
  return isWhole;
}

const watchedItem = ({ item, isWatched }: Review) => (isWatched ? item : undefined);

function isAltered(review: Review): boolean {
  return !storesAs(watchedItem(review), review.stored?.value);
}

function sightingsIn({ stored, item, isWatched, outcome }: Review): Sighting[] {
  const over = [stored?.value, outcome].flatMap((each) =>
    each ? { item: each, holds: false } : [],
  );
  return item && isWatched ? [...over, { item, holds: true }] : over;
}

function entryFor(review: Review, actions: Action[], at: number): FeedEntry | undefined {
  const { ref, stored, item } = review;
  const conditions = changedConditions(stored?.value.jeopardy ?? [], item?.jeopardy ?? []);
  const shown = (each?: WorkItem) => ({ ...each, checkAt: null, day: null });
  const looksDifferent =
    (stored || review.isWatched) && !storesAs(shown(item), shown(stored?.value));
  if (actions.length === 0 && !looksDifferent) return undefined;
  return {
    item: item ?? { ...ref, visits: [], jeopardy: [] },
    at,
    actions: unique(actions),
    removed: item ? undefined : true,
    changedConditions: conditions,
  };
}

/** Tells other territories of their work that a change here has a bearing on. */
function passOn(store: Store, reviews: Review[], affected: WorkItemRef[]): Write[] {
  const keys = new Set(affected.map(keyOf));
  const notices = reviews
    .filter(({ ref }) => keys.has(keyOf(ref)))
    .flatMap(({ ref, elsewhere }) => elsewhere.map((territoryId) => ({ territoryId, ref })));
  return [...groupBy(notices, (notice) => notice.territoryId)].flatMap(([territoryId, own]) =>
    announceAffected(
      store,
      territoryId,
      own.map(({ ref }) => ref),
    ),
  );
}
