import { z } from 'zod';
import { Refusal } from '../domain/errors.ts';
import { instantSchema } from '../domain/fields.ts';
import { actionSchema } from '../domain/history.ts';
import { conditionSchema, type Condition } from '../domain/jeopardy.ts';
import { currentTime, toInstant } from '../domain/time.ts';
import { readJeopardySettings } from '../jeopardy/settings.ts';
import { showWorkItem, workItemSchema } from '../jeopardy/show.ts';
import { readRecord } from '../records/read.ts';
import { territories } from '../records/territories.ts';
import type { FeedEntry } from '../store/change-collections.ts';
import { takeWhatFits, type PageRequest } from '../store/page.ts';
import type { Store } from '../store/store.ts';
import { catchUp } from './catch-up.ts';
import { badCursor, decodeCursor, encodeCursor, type FeedCursor } from './feed-cursor.ts';
import { feedRetentionDays, pageKey } from './feed-writes.ts';

export const changePageSchema = z.object({
  items: z.array(
    workItemSchema
      .extend({
        at: instantSchema.describe('When it was seen to be so.'),
        actions: z.array(actionSchema).describe('What was done to it, if anything, in order.'),
        removed: z.boolean().describe('It was deleted, or is in another territory now.'),
      })
      .meta({ id: 'ChangedWorkItem' }),
  ),
  nextCursor: z.string().describe('Where to go on from, now or later.'),
  hasMore: z.boolean().describe('Whether more is waiting already.'),
});

export interface FeedQuery extends PageRequest {
  jeopardyOnly: boolean;
  conditions?: Condition[];
}

/** Entries, each with the cursor that follows it, and the cursor that follows them all. */
interface Reading {
  found: { entry: FeedEntry; next: FeedCursor }[];
  next: FeedCursor;
}

const publishingMs = 8000;
const pagesPerRead = 20;
const mostReads = 10;

export async function readChanges(
  store: Store,
  territoryId: string,
  query: FeedQuery,
): Promise<z.output<typeof changePageSchema>> {
  const { timeZone } = (await readRecord(store, territories, territoryId)).value;
  const given = query.cursor === undefined ? undefined : decodeCursor(query.cursor, territoryId);
  const now = currentTime();
  const isCaughtUp = await catchUp(store, territoryId, {
    now,
    deadline: Date.now() + publishingMs,
  });
  // Read before the current items are, so whatever changes while they are listed lies after it.
  const end = (await store.feedHeads.get(territoryId))?.value.position ?? 0;
  if (given && given.position + (given.skip ? 1 : 0) > end) throw badCursor();

  const isWanted = await readFilter(store, query);
  const isListing = ({ listedTo }: FeedCursor) => listedTo !== undefined;
  const isAtEnd = (cursor: FeedCursor) => !isListing(cursor) && cursor.position === end;
  let next = given ?? { territoryId, position: end, listedTo: '' };
  const found: Reading['found'] = [];
  for (let reads = 0; reads < mostReads && found.length < query.limit && !isAtEnd(next); reads++) {
    const reading = await (isListing(next)
      ? readCurrent(store, next, Math.max(query.limit, 100), now)
      : readPages(store, next, end));
    found.push(...reading.found.filter(({ entry }) => isWanted(entry)));
    next = reading.next;
  }

  const items = takeWhatFits(
    found.slice(0, query.limit).map(({ entry: { item, at, actions, removed = false } }) => ({
      ...showWorkItem(item, { territoryId, timeZone, now: at }),
      at: toInstant(at, timeZone),
      actions,
      removed,
    })),
  );
  if (items.length < found.length) next = found[items.length - 1]!.next;
  return { items, nextCursor: encodeCursor(next), hasMore: !isCaughtUp || !isAtEnd(next) };
}

async function readFilter(store: Store, { jeopardyOnly, conditions }: FeedQuery) {
  if (!jeopardyOnly) return () => true;
  const followed =
    conditions ?? (await readJeopardySettings(store)).feedConditions ?? conditionSchema.options;
  return ({ changedConditions }: FeedEntry) => changedConditions.some((c) => followed.includes(c));
}

async function readCurrent(store: Store, from: FeedCursor, limit: number, at: number) {
  const { territoryId, position, listedTo } = from;
  const listed = await store.workItemsOf(territoryId).list({ after: listedTo || undefined, limit });
  const found = listed.map(({ key, value: item }) => ({
    entry: { item, at, actions: [], changedConditions: item.jeopardy.map((j) => j.condition) },
    next: { territoryId, position, listedTo: key.sk },
  }));
  return { found, next: found[limit - 1]?.next ?? { territoryId, position } } satisfies Reading;
}

async function readPages(store: Store, from: FeedCursor, end: number): Promise<Reading> {
  const { territoryId, position, skip = 0 } = from;
  const last = Math.min(position + pagesPerRead, end);
  const range = { from: pageKey(position + 1), to: pageKey(last) };
  const pages = await store.feedOf(territoryId).listValues(range);
  if (pages.length < last - position) {
    const message = `Changes are kept for ${feedRetentionDays} days. Start again without a cursor.`;
    throw new Refusal('CURSOR_EXPIRED', message);
  }
  const found = pages.flatMap((page, index) =>
    page.map((entry, at) => ({
      entry,
      next:
        at + 1 < page.length
          ? { territoryId, position: position + index, skip: at + 1 }
          : { territoryId, position: position + index + 1 },
    })),
  );
  const had = Math.min(skip, pages[0]!.length);
  return { found: found.slice(had), next: { territoryId, position: last } };
}
