import { remember } from '../domain/lists.ts';
import { Collection, keyText } from './collection.ts';
import type { Gate } from './gates.ts';
import type { Key, Range, Stored, Write } from './item.ts';
import { RememberedReads } from './remembered-reads.ts';
import { storeOn, type Store } from './store.ts';
import type { Items } from './table.ts';

/** Edits that are tried out and not yet made. Its `store` reads as if they had been. */
export class Draft implements Items {
  readonly store: Store;
  readonly reads: RememberedReads;
  /** The gates that the edits would have had to pass. */
  readonly gates = new Set<string>();
  /** By partition, and then by sort key. */
  private readonly pending = new Map<string, Map<string, Write>>();

  constructor(base: Store) {
    this.reads = new RememberedReads(base.table);
    this.store = { ...storeOn(this, base.wholeTable), gates: new OpenGates(this) };
  }

  /** What all the edits come to: one write for each item, expecting what the table held. */
  get writes(): Write[] {
    return [...this.pending.values()].flatMap((partition) => [...partition.values()]);
  }

  async get<Value>(key: Key): Promise<Stored<Value> | undefined> {
    const write = this.pending.get(key.pk)?.get(key.sk);
    return (write ? resultOf(write) : await this.reads.get(key)) as Stored<Value> | undefined;
  }

  async getMany<Value>(keys: Key[]): Promise<Stored<Value>[]> {
    const found = await Promise.all(keys.map((key) => this.get<Value>(key)));
    return found.filter((stored) => stored !== undefined);
  }

  async query<Value>(pk: string, range: Range): Promise<Stored<Value>[]> {
    const written = [...(this.pending.get(pk)?.values() ?? [])].filter(({ key }) =>
      isWithin(range, key.sk),
    );
    const replaced = new Set(written.map(({ key }) => keyText(key)));
    const limit = range.limit && range.limit + written.length;
    const stored = await this.reads.query(pk, { ...range, limit });
    const all = [
      ...stored.filter(({ key }) => !replaced.has(keyText(key))),
      ...written.flatMap((write) => resultOf(write) ?? []),
    ].sort((a, b) => (a.key.sk < b.key.sk ? -1 : 1));
    return (range.descending ? all.reverse() : all).slice(0, range.limit) as Stored<Value>[];
  }

  /** Checks are left out: `reads.areCurrent` makes them all at once. */
  write(writes: Write[]): Promise<void> {
    for (const write of writes.filter(({ action }) => action !== 'check')) {
      const partition = remember(this.pending, write.key.pk, () => new Map<string, Write>());
      const { expected, oldParts } = partition.get(write.key.sk) ?? write;
      partition.set(write.key.sk, { ...write, expected, oldParts });
    }
    return Promise.resolve();
  }
}

/** Lets every edit through, and notes where. Whoever commits the draft shuts those gates. */
class OpenGates extends Collection<Gate> {
  constructor(private readonly draft: Draft) {
    super(draft, (name) => ({ pk: `gate#${name}`, sk: 'gate' }));
  }

  override getMany(names: Iterable<string>): Promise<Map<string, Stored<Gate>>> {
    for (const name of names) this.draft.gates.add(name);
    return Promise.resolve(new Map<string, Stored<Gate>>());
  }
}

function resultOf(write: Write): Stored<unknown> | undefined {
  if (write.action !== 'put') return undefined;
  return { key: write.key, value: JSON.parse(write.body), version: write.version };
}

function isWithin({ from, to, after, descending }: Range, sk: string): boolean {
  const isBeyond = after === undefined || (descending ? sk < after : sk > after);
  return isBeyond && sk >= (from ?? sk) && sk <= (to ?? sk);
}
