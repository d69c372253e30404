import pMap from 'p-map';
import { startingWith } from './item.ts';
import type { Listing, Row } from './page.ts';
import type { SortedCollection } from './collection.ts';

// Listings made of others, for paging through part of a collection. They run upwards only.

const byKey = <Value>(a: Row<Value>, b: Row<Value>) => (a.key.sk < b.key.sk ? -1 : 1);

/** Values that are at hand already. */
export function listingOf<Value>(values: Value[], keyOf: (value: Value) => string): Listing<Value> {
  const rows = values.map((value) => ({ key: { sk: keyOf(value) }, value })).sort(byKey);
  return {
    list: ({ after = '', limit }) =>
      Promise.resolve(rows.filter(({ key }) => key.sk > after).slice(0, limit)),
  };
}

/** Each key comes once, however many of them have it. */
export function merged<Value>(listings: Listing<Value>[]): Listing<Value> {
  return {
    async list(range) {
      const rows = await pMap(listings, (listing) => listing.list(range), { concurrency: 8 });
      const distinct = new Map(rows.flat().map((row) => [row.key.sk, row]));
      return [...distinct.values()].sort(byKey).slice(0, range.limit);
    },
  };
}

/** The keys that start with any of the prefixes, of which none starts another. */
export function underPrefixes<Value>(
  collection: SortedCollection<Value>,
  prefixes: string[],
): Listing<Value> {
  return {
    async list({ after = '', limit = Infinity }) {
      const rows: Row<Value>[] = [];
      for (const prefix of prefixes.toSorted()) {
        const isUnderWay = after.startsWith(prefix);
        if (after > prefix && !isUnderWay) continue;
        const rest = { after: isUnderWay ? after : undefined, limit: limit - rows.length };
        rows.push(...(await collection.list({ ...startingWith(prefix), ...rest })));
        if (rows.length >= limit) break;
      }
      return rows;
    },
  };
}
