import { isDeepStrictEqual } from 'node:util';
import pLimit from 'p-limit';
import { remember } from '../domain/lists.ts';
import { keyText } from './collection.ts';
import type { Key, Range, Stored } from './item.ts';
import type { Items } from './table.ts';

type Found = Stored<unknown>;

const queriesAtOnce = 16;

/** Reads each thing once, and fetches the items that are asked for at the same moment together. */
export class RememberedReads {
  /** How many calls have gone to the table. */
  trips = 0;
  private readonly items = new Map<string, { key: Key; found: Promise<Found | undefined> }>();
  private readonly lists = new Map<string, { pk: string; range: Range; found: Promise<Found[]> }>();
  private readonly inTurn = pLimit(queriesAtOnce);
  private batch: { keys: Key[]; found: Promise<Map<string, Found>> } | undefined;

  constructor(private readonly table: Items) {}

  get(key: Key): Promise<Found | undefined> {
    return remember(this.items, keyText(key), () => ({ key, found: this.inNextBatch(key) })).found;
  }

  query(pk: string, range: Range): Promise<Found[]> {
    return remember(this.lists, JSON.stringify([pk, range]), () => {
      this.trips++;
      return { pk, range, found: this.inTurn(() => this.table.query(pk, range)) };
    }).found;
  }

  /** Whether reading it all again would give the same. */
  async areCurrent(): Promise<boolean> {
    const again = new RememberedReads(this.table);
    const answers = await Promise.all([
      ...[...this.items.values()].map(
        async ({ key, found }) => (await again.get(key))?.version === (await found)?.version,
      ),
      ...[...this.lists.values()].map(async ({ pk, range, found }) =>
        isDeepStrictEqual(versionsOf(await again.query(pk, range)), versionsOf(await found)),
      ),
    ]);
    return answers.every(Boolean);
  }

  private async inNextBatch(key: Key): Promise<Found | undefined> {
    if (!this.batch) {
      const keys: Key[] = [];
      this.batch = { keys, found: this.fetchSoon(keys) };
    }
    this.batch.keys.push(key);
    return (await this.batch.found).get(keyText(key));
  }

  private async fetchSoon(keys: Key[]): Promise<Map<string, Found>> {
    await new Promise((resolve) => setImmediate(resolve));
    this.batch = undefined;
    this.trips++;
    const found = await this.table.getMany(keys);
    return new Map(found.map((stored) => [keyText(stored.key), stored]));
  }
}

function versionsOf(found: Found[]): string[] {
  return found.map((stored) => stored.version);
}
