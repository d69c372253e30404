import { isDeepStrictEqual } from 'node:util';

/** Raise it together with a migration whenever the meaning of a stored body changes. */
export const formatVersion = 1;

export interface Key {
  pk: string;
  sk: string;
}

/** A value as it was read, with what a later write needs to replace exactly this one. */
export interface Stored<Value> {
  key: Key;
  value: Value;
  /** Random rather than counted, so that deleting and recreating never repeats one. */
  version: string;
  parts?: Parts;
}

/** Where a body too large for its item is kept, compressed. */
export interface Parts {
  id: string;
  count: number;
}

interface Target {
  key: Key;
  /** The version that must be there. `null` expects no item; absent accepts anything. */
  expected?: string | null;
  /** Removed once the write has succeeded. */
  oldParts?: Parts;
}

export interface Put extends Target {
  action: 'put';
  body: string;
  version: string;
  /** Unix seconds. Only for tidying up: DynamoDB may take days to act on it. */
  expiresAt?: number;
}

/** Plain JSON, so that a journal can hold it. */
export type Write = Put | (Target & { action: 'delete' | 'check' });

export interface Range {
  from?: string;
  to?: string;
  /** Continues a listing, in its direction. */
  after?: string;
  limit?: number;
  descending?: boolean;
}

export function startingWith(prefix: string): Range {
  return { from: prefix, to: `${prefix}\u{10FFFF}` };
}

/** Whether storing a value would give back what was read. Undefined fields are not stored. */
export function storesAs<Value>(value: Value | undefined, read: Value | undefined): boolean {
  return isDeepStrictEqual(value && JSON.parse(JSON.stringify(value)), read);
}
