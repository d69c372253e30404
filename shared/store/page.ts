import { invalid } from '../domain/errors.ts';
import type { Range } from './item.ts';

export interface PageRequest {
  limit: number;
  cursor?: string;
}

export interface Page<Item> {
  items: Item[];
  nextCursor: string | null;
}

export interface Row<Value> {
  key: { sk: string };
  value: Value;
}

/** A sorted collection, or something that lists like one. */
export interface Listing<Value> {
  list(range: Range): Promise<Row<Value>[]>;
}

/** Lambda can return 6 MB, and escaping the body for it makes it grow. */
const largestPageBytes = 3_000_000;

/** `load` turns listed values into items, one for one; `undefined` leaves one out. */
export async function readPage<Value, Item>(
  collection: Listing<Value>,
  { limit, cursor }: PageRequest,
  load: (values: Value[]) => Promise<(Item | undefined)[]> | (Item | undefined)[],
  range: Range = {},
): Promise<Page<Item>> {
  const after = cursor === undefined ? undefined : decodeCursor(cursor);
  if (after !== undefined && !after.startsWith(range.from ?? '')) throw badCursor();
  const listed = await collection.list({ ...range, after, limit: limit + 1 });
  const loaded = await load(listed.slice(0, limit).map((stored) => stored.value));
  const taken = takeWhatFits(loaded);
  const last = taken.length < listed.length ? listed[taken.length - 1] : undefined;
  return {
    items: taken.filter((item) => item !== undefined),
    nextCursor: last ? encodeCursor(last.key.sk) : null,
  };
}

/** Pages through a list that is the same on every call. */
export async function slicePage<Value, Item>(
  values: Value[],
  { limit, cursor }: PageRequest,
  load: (values: Value[]) => Promise<Item[]> | Item[],
): Promise<Page<Item>> {
  const offset = cursor === undefined ? 0 : Number(decodeCursor(cursor));
  if (!Number.isInteger(offset) || offset < 0) throw badCursor();
  const items = takeWhatFits(await load(values.slice(offset, offset + limit)));
  const next = offset + items.length;
  return { items, nextCursor: next < values.length ? encodeCursor(String(next)) : null };
}

export function takeWhatFits<Item>(items: Item[]): Item[] {
  let bytes = 0;
  const tooMany = items.findIndex((item, index) => {
    bytes += Buffer.byteLength(JSON.stringify(item ?? null));
    return index > 0 && bytes > largestPageBytes;
  });
  return tooMany < 0 ? items : items.slice(0, tooMany);
}

export function encodeCursor(position: string): string {
  return Buffer.from(position).toString('base64url');
}

export function decodeCursor(cursor: string): string {
  const position = Buffer.from(cursor, 'base64url').toString();
  if (position === '' || encodeCursor(position) !== cursor) throw badCursor();
  return position;
}

export function badCursor() {
  return invalid([{ path: 'cursor', message: 'Not a cursor that this list gave out' }]);
}
