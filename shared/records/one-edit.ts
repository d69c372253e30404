import { invalid } from '../domain/errors.ts';
import { keyText } from '../store/collection.ts';
import { actionsPerTransaction } from '../store/dynamo.ts';
import type { Write } from '../store/item.ts';

/** A transaction may name no item twice. Of repeats, the first was read first and is the strictest. */
export function distinctWrites(writes: Write[]): Write[] {
  return [...new Map(writes.toReversed().map((write) => [keyText(write.key), write])).values()];
}

/** Fits an edit's writes to a transaction. */
export function asOneEdit(writes: Write[]): Write[] {
  const distinct = distinctWrites(writes);
  // A deletion's fence takes one action of its own.
  if (distinct.length < actionsPerTransaction) return distinct;
  const message =
    'This changes too much at once. Change assignments, dependencies and lists of resources in separate calls';
  throw invalid([{ path: '', message }]);
}
