import { RetryableError } from '../domain/errors.ts';
import type { Action, Attributes, Dynamo } from './dynamo.ts';
import {
  formatVersion,
  type Key,
  type Parts,
  type Range,
  type Stored,
  type Write,
} from './item.ts';
import { discardParts, readParts, writeParts } from './parts.ts';
import { retrying } from './retry.ts';

/** A hundred of these stay under the 4 MB of one transaction. */
const largestInlineBytes = 36_000;

/** What collections need of the table, or of a draft that stands in for it. */
export type Items = Pick<Table, 'get' | 'getMany' | 'query' | 'write'>;

/** Versioned JSON values of any size, kept in DynamoDB items. */
export class Table {
  constructor(private readonly dynamo: Dynamo) {}

  async get<Value>(key: Key): Promise<Stored<Value> | undefined> {
    const [stored] = await this.read<Value>(async () => {
      const item = await this.dynamo.get(key);
      return item ? [item] : [];
    });
    return stored;
  }

  getMany<Value>(keys: Key[]): Promise<Stored<Value>[]> {
    return this.read(() => this.dynamo.getMany(keys));
  }

  query<Value>(pk: string, range: Range): Promise<Stored<Value>[]> {
    return this.read(() => this.dynamo.query(pk, range));
  }

  /** One transaction. A version that is not as expected throws a `RetryableError`. */
  async write(writes: Write[]): Promise<void> {
    if (writes.length === 0) return;
    const newParts: Parts[] = [];
    try {
      const actions: Action[] = [];
      for (const write of writes) actions.push(await this.toAction(write, newParts));
      await this.dynamo.write(actions);
    } catch (error) {
      if (error instanceof RetryableError) await discardParts(this.dynamo, newParts);
      throw error;
    }
    await discardParts(
      this.dynamo,
      writes.flatMap((write) => write.oldParts ?? []),
    );
  }

  private read<Value>(fetch: () => Promise<Attributes[]>): Promise<Stored<Value>[]> {
    return retrying(async () => {
      const values: Stored<Value>[] = [];
      for (const item of await fetch()) values.push(await this.toStored(item));
      return values;
    });
  }

  private async toAction(write: Write, newParts: Parts[]): Promise<Action> {
    const { key, expected } = write;
    if (write.action !== 'put') return { key, expected, checkOnly: write.action === 'check' };
    const common: Attributes = { formatVersion: { N: String(formatVersion) } };
    if (write.expiresAt) common.expiresAt = { N: String(write.expiresAt) };
    const item = { ...common, version: { S: write.version } };
    if (Buffer.byteLength(write.body) <= largestInlineBytes) {
      return { key, expected, item: { ...item, body: { S: write.body } } };
    }
    const parts = await writeParts(this.dynamo, write.body, common);
    newParts.push(parts);
    return { key, expected, item: { ...item, bodyParts: { S: JSON.stringify(parts) } } };
  }

  private async toStored<Value>(item: Attributes): Promise<Stored<Value>> {
    const key = { pk: text(item, 'pk'), sk: text(item, 'sk') };
    const format = Number(item.formatVersion?.N);
    if (format !== formatVersion) {
      throw new Error(
        `"${key.pk}" is stored in format ${format}, and this release reads format ${formatVersion}.`,
      );
    }
    const parts = item.bodyParts && (JSON.parse(text(item, 'bodyParts')) as Parts);
    const body = parts ? await readParts(this.dynamo, parts) : text(item, 'body');
    return { key, value: JSON.parse(body) as Value, version: text(item, 'version'), parts };
  }
}

function text(item: Attributes, name: string): string {
  const value = item[name]?.S;
  if (value === undefined) throw new Error(`A stored item has no "${name}".`);
  return value;
}
