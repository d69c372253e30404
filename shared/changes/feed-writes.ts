import { endOfTime } from '../domain/appointment-times.ts';
import { keyOf } from '../domain/jeopardy.ts';
import { chunks } from '../domain/lists.ts';
import { currentTime, DAY } from '../domain/time.ts';
import type { WorkItem } from '../domain/work-item.ts';
import type { FeedEntry, FeedHead } from '../store/change-collections.ts';
import type { Put, Stored, Write } from '../store/item.ts';
import { relink, timeKey } from '../store/links.ts';
import type { Store } from '../store/store.ts';

export const feedRetentionDays = 7;

const entriesPerPage = 100;

export const newFeed: FeedHead = { position: 0, neighbourIds: [] };

/** Guards a territory's feed, its work items and its jeopardy. Edits never wait at it. */
export const feedGate = (territoryId: string): string => `feed#${territoryId}`;

export const pageKey = (position: number): string => String(position).padStart(16, '0');

/** These go last, so that whoever sees the new position finds everything up to it. */
export function appendToFeed(
  store: Store,
  territoryId: string,
  head: FeedHead,
  entries: FeedEntry[],
): Write[] {
  const expiresAt = currentTime() + feedRetentionDays * DAY;
  const pages = chunks(entries, entriesPerPage).map((page, index) => ({
    ...store.feedOf(territoryId).overwrite(pageKey(head.position + index + 1), page),
    expiresAt,
  }));
  const position = head.position + pages.length;
  return [...pages, store.feedHeads.overwrite(territoryId, { ...head, position })];
}

/** Without `item`, it is no longer watched. */
export function itemWrites(
  store: Store,
  territoryId: string,
  stored: Stored<WorkItem> | undefined,
  item: WorkItem | undefined,
): Write[] {
  const items = store.workItemsOf(territoryId);
  const linksOf = (each?: WorkItem) => (each ? itemLinks(store, territoryId, each) : []);
  const links = relink(linksOf(stored?.value), linksOf(item));
  if (item) return [items.put(keyOf(item), item, stored), ...links];
  return stored ? [items.delete(stored.key.sk, stored), ...links] : [];
}

function itemLinks(store: Store, territoryId: string, item: WorkItem): Put[] {
  const { type, id, checkAt, jeopardy } = item;
  const link = (order: string) => [`${order}#${keyOf(item)}`, { type, id }] as const;
  return [
    checkAt !== undefined && store.checksOf(territoryId).overwrite(...link(timeKey(checkAt))),
    jeopardy.length > 0 && store.jeopardyOf(territoryId).overwrite(...link(reportOrder(item))),
  ].filter((put) => put !== false);
}

/** Unscheduled work first, the soonest due leading. Then by team, by resource and by time. */
function reportOrder({ visits: [first], promise, due }: WorkItem): string {
  if (first) return `1#${first.teamId ?? ''}#${first.resourceId}#${timeKey(first.start)}`;
  return `0#${timeKey(promise?.end ?? due ?? endOfTime)}`;
}
