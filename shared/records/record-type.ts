import type { z } from 'zod';
import type { Actor } from '../domain/history.ts';
import type { Collection } from '../store/collection.ts';
import type { Put, Write } from '../store/item.ts';
import type { Store } from '../store/store.ts';
import type { Revision } from './trail.ts';

export interface Edit<Input, Value> {
  id: string;
  input: Input;
  previous: Value | undefined;
  mode: 'replace' | 'merge';
  /** The caller accepts a double booking. */
  force: boolean;
}

/** What is particular to one kind of record. Saving and deleting are the same for all kinds. */
export interface RecordType<Input, Value> {
  noun: string;
  input: z.ZodType<Input>;
  /** Accepted in a body and ignored, so that what was read can be written back. */
  readOnly?: string[];
  collection(store: Store): Collection<Value>;
  /** What stands under an id until something is stored there. */
  builtIn?(id: string): Value | undefined;
  /** The gates that an edit must pass, for the record as it was and as it will be. */
  gates?(id: string, record: Input | Value): string[];
  links?(store: Store, value: Value): Put[];
  /** Checks an edit against the rest of the data, and gives any further writes it needs. */
  prepare(store: Store, edit: Edit<Input, Value>): Promise<{ value: Value; writes?: Write[] }>;
  /** What a change leaves behind for history and the change feed. */
  trail?(store: Store, revision: Revision<Value>, actor: Actor): Write[] | Promise<Write[]>;
  /** Set when others can refer to this kind. The gates keep new references from appearing. */
  references?: {
    gates(value: Value): string[];
    find(store: Store, value: Value): Promise<Reference[]>;
  };
  /** Further writes that a deletion needs. */
  prepareDeletion?(store: Store, value: Value): Promise<Write[]>;
}

export interface Reference {
  type: string;
  id: string;
}

/** How many references of one type are looked up to be named. */
export const referencesNamed = { limit: 10 };

export function referencesOf(type: string, ids: string[]): Reference[] {
  return ids.slice(0, referencesNamed.limit).map((id) => ({ type, id }));
}
