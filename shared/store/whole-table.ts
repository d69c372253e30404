import pMap from 'p-map';
import { z } from 'zod';
import { chunks } from '../domain/lists.ts';
import { actionsPerTransaction, type Attributes, type Dynamo } from './dynamo.ts';
import type { Key } from './item.ts';
import { retrying } from './retry.ts';

const keyPart = (mostBytes: number) =>
  z
    .string()
    .min(1)
    .refine((text) => Buffer.byteLength(text) <= mostBytes, `At most ${mostBytes} bytes`);

/** An item as it lies in the table, in JSON. A part of a large value is an item like any other. */
export const rawItemSchema = z
  .object({ pk: keyPart(2048), sk: keyPart(1024), expiresAt: z.int().optional() })
  .catchall(z.union([z.string(), z.int(), z.strictObject({ base64: z.base64() })]));

export type RawItem = z.output<typeof rawItemSchema>;

/** The table without its collections, for backups. Nothing that serves a user may scan. */
export class WholeTable {
  constructor(private readonly dynamo: Dynamo) {}

  /** At most `limit` items, and little over a megabyte. */
  async scan(after: Key | undefined, limit: number): Promise<{ items: RawItem[]; next?: Key }> {
    const { items, next } = await this.dynamo.scan(after, limit);
    return { items: items.map(toRawItem), next };
  }

  /** Overwrites, so that it can be repeated. It is not one transaction. */
  async put(items: RawItem[]): Promise<void> {
    const actions = items.map(({ pk, sk, ...rest }) => ({
      key: { pk, sk },
      item: toAttributes(rest),
    }));
    await pMap(
      chunks(actions, actionsPerTransaction),
      (batch) => retrying(() => this.dynamo.write(batch)),
      { concurrency: 4 },
    );
  }
}

function toRawItem(item: Attributes): RawItem {
  const entries = Object.entries(item).map(([name, { S, N, B }]) => {
    if (B) return [name, { base64: Buffer.from(B).toString('base64') }];
    if (S === undefined && N === undefined) throw new Error(`"${name}" is of an unknown type.`);
    return [name, S ?? Number(N)];
  });
  return Object.fromEntries(entries) as RawItem;
}

function toAttributes(item: Record<string, RawItem[string]>): Attributes {
  return Object.fromEntries(
    Object.entries(item).map(([name, value]): [string, Attributes[string]] => {
      if (typeof value === 'object') return [name, { B: Buffer.from(value.base64, 'base64') }];
      return [name, typeof value === 'string' ? { S: value } : { N: String(value) }];
    }),
  );
}
