import { Collection, SortedCollection } from './collection.ts';
import type { Items } from './table.ts';

export type Layout = ReturnType<typeof layoutOf>;

/** The two ways that a collection can lie in the table. */
export function layoutOf(table: Items) {
  return {
    /** One partition, which can be listed. */
    sorted: <Value>(partition: string) => new SortedCollection<Value>(table, partition),
    /** A partition for each id, for what is written too often to share one. */
    spread: <Value>(prefix: string, sk = prefix) =>
      new Collection<Value>(table, (id) => ({ pk: `${prefix}#${id}`, sk })),
  };
}
