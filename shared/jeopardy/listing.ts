import { catchUp } from '../changes/catch-up.ts';
import { feedGate } from '../changes/feed-writes.ts';
import { Refusal, refuseFaults } from '../domain/errors.ts';
import type { Territory } from '../domain/territory.ts';
import { currentTime } from '../domain/time.ts';
import { findMissing } from '../records/lookups.ts';
import { readBetweenCommits } from '../store/gates.ts';
import {
  badCursor,
  decodeCursor,
  encodeCursor,
  takeWhatFits,
  type Page,
  type PageRequest,
} from '../store/page.ts';
import type { Store } from '../store/store.ts';
import type { View } from './show.ts';
import { territoriesOfTeams } from './teams.ts';

export interface ListingQuery extends PageRequest {
  /** Left out, all of them. */
  territoryIds?: string[];
  /** Instead of `territoryIds`, those of these teams. */
  teamIds?: string[];
  /** Left out, each territory's own. */
  timeZone?: string;
}

/** Up to `limit` stored rows in order of key. One that is filtered out has no item. */
export type ReadRows<Item> = (
  view: View,
  range: { after?: string; limit: number },
) => Promise<{ key: string; item?: Item }[]>;

/** Leaves time for the step under way, within API Gateway's 29 seconds. */
const publishingMs = 18_000;

/** After this a page is cut short, rather than moving on to more rows. */
const listingMs = 8000;

/** Pages through territories in order of id, bringing each up to date before it is read. */
export async function listByTerritory<Item>(
  store: Store,
  query: ListingQuery,
  readRows: ReadRows<Item>,
): Promise<Page<Item>> {
  const [began, now] = [Date.now(), currentTime()];
  const [firstId, firstAfter] = positionIn(query.cursor);
  const limit = Math.max(query.limit + 1, 100);
  const found: { position: string; item: Item }[] = [];

  function pageUpTo(position?: string): Page<Item> {
    const items = takeWhatFits(found.slice(0, query.limit).map(({ item }) => item));
    const next = items.length < found.length ? found[items.length - 1]?.position : position;
    return { items, nextCursor: next === undefined ? null : encodeCursor(next) };
  }

  const ahead = (await readTerritories(store, query)).filter(({ id }) => id >= firstId);
  for (const [index, { id, timeZone }] of ahead.entries()) {
    const isOver = () => found.length > query.limit || Date.now() > began + listingMs;
    let after = (id === firstId && firstAfter) || undefined;
    if (index > 0 && isOver()) return pageUpTo(`${id}#`);
    if (!(await catchUp(store, id, { now, deadline: began + publishingMs }))) {
      if (found.length > 0) return pageUpTo(`${id}#`);
      throw stillCatchingUp(id);
    }
    const view = { territoryId: id, timeZone: query.timeZone ?? timeZone, now };
    for (;;) {
      const range = { after, limit };
      const rows = await readBetweenCommits(store, [feedGate(id)], () => readRows(view, range));
      found.push(
        ...rows.flatMap(({ key, item }) => (item ? { position: `${id}#${key}`, item } : [])),
      );
      after = rows[limit - 1]?.key;
      if (after === undefined) break;
      if (isOver()) return pageUpTo(`${id}#${after}`);
    }
  }
  return pageUpTo();
}

export function stillCatchingUp(territoryId: string): Refusal {
  const message = `A large change to the territory "${territoryId}" is still being judged. Try again shortly.`;
  return new Refusal('BUSY', message);
}

function positionIn(cursor: string | undefined): [territoryId: string, after: string] {
  if (cursor === undefined) return ['', ''];
  const [territoryId = '', ...key] = decodeCursor(cursor).split('#');
  if (key.length === 0) throw badCursor();
  return [territoryId, key.join('#')];
}

async function readTerritories(store: Store, query: ListingQuery): Promise<Territory[]> {
  const territoryIds = query.teamIds
    ? await territoriesOfTeams(store, query.teamIds)
    : query.territoryIds;
  if (!territoryIds) return store.territories.listValues();
  const mentions = territoryIds.map((id, at) => ({ id, path: `territoryIds[${at}]` }));
  refuseFaults(await findMissing(store.territories, 'territory', mentions));
  return store.territories.values(territoryIds.toSorted());
}
