import { randomBytes } from 'node:crypto';
import { unique } from '../domain/lists.ts';
import type { Key, Put, Range, Stored, Write } from './item.ts';
import type { Items } from './table.ts';

/** Values of one type, found by id. Writes are described here and carried out by `store.write`. */
export class Collection<Value> {
  constructor(
    protected readonly table: Items,
    private readonly keyOf: (id: string) => Key,
  ) {}

  get(id: string): Promise<Stored<Value> | undefined> {
    return this.table.get(this.keyOf(id));
  }

  /** Those that exist, by id, in the order asked for. */
  async getMany(ids: Iterable<string>): Promise<Map<string, Stored<Value>>> {
    const wanted = unique(ids);
    const found = await this.table.getMany<Value>(wanted.map(this.keyOf));
    const byKey = new Map(found.map((stored) => [keyText(stored.key), stored]));
    return new Map(
      wanted.flatMap((id) => {
        const stored = byKey.get(keyText(this.keyOf(id)));
        return stored ? [[id, stored] as const] : [];
      }),
    );
  }

  async values(ids: Iterable<string>): Promise<Value[]> {
    return [...(await this.getMany(ids)).values()].map((stored) => stored.value);
  }

  /** One entry for each id, `undefined` where there is nothing. */
  async each(ids: string[]): Promise<(Value | undefined)[]> {
    const found = await this.getMany(ids);
    return ids.map((id) => found.get(id)?.value);
  }

  /** Succeeds only if what is stored is still `previous`, or still nothing. */
  put(id: string, value: Value, previous: Stored<Value> | undefined): Put {
    const expected = previous?.version ?? null;
    return { ...this.overwrite(id, value), expected, oldParts: previous?.parts };
  }

  overwrite(id: string, value: Value): Put {
    const version = randomBytes(12).toString('base64url');
    return { action: 'put', key: this.keyOf(id), body: JSON.stringify(value), version };
  }

  /** With `previous`, succeeds only if that is still what is stored. */
  delete(id: string, previous?: Stored<Value>): Write {
    const key = this.keyOf(id);
    return { action: 'delete', key, expected: previous?.version, oldParts: previous?.parts };
  }

  /** Fails the transaction unless what is stored is still `seen`, or still nothing. */
  check(id: string, seen: Stored<Value> | undefined): Write {
    return { action: 'check', key: this.keyOf(id), expected: seen?.version ?? null };
  }
}

/** A collection in one partition, which can therefore be listed in order of id. */
export class SortedCollection<Value> extends Collection<Value> {
  constructor(
    table: Items,
    private readonly partition: string,
  ) {
    super(table, (id) => ({ pk: partition, sk: id }));
  }

  list(range: Range = {}): Promise<Stored<Value>[]> {
    return this.table.query(this.partition, range);
  }

  async listValues(range?: Range): Promise<Value[]> {
    return (await this.list(range)).map((stored) => stored.value);
  }
}

export function keyText({ pk, sk }: Key): string {
  return `${pk}\n${sk}`;
}
