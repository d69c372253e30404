import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import type { AwsService } from '../endpoint/service.ts';
import { matches } from '../event-pattern.ts';
import type { Invoke } from '../lambda/functions.ts';
import type { StreamDefinition } from '../template/stack.ts';

/** Lambda polls a stream four times a second, so a record waits about this long. */
const GATHER_MS = 125;
const RETRY_DELAY_MS = 1000;

/** As on AWS, a reader that stays behind loses the oldest records. There it is after a day. */
const MAX_WAITING = 100_000;

const keyed = z.object({ pk: z.unknown(), sk: z.unknown() });
const write = z.object({ Item: keyed.optional(), Key: keyed.optional() });
const transaction = z.object({
  TransactItems: z.array(z.object({ Put: write.optional(), Delete: write.optional() })),
});

/** A table's stream of keys, as one shard, and the function that is mapped to it. */
export class TableStream {
  private readonly waiting: object[] = [];
  private readonly stopping = new AbortController();
  private isDelivering = false;

  constructor(
    private readonly definition: StreamDefinition,
    private readonly invoke: Invoke,
    private readonly maxWaiting = MAX_WAITING,
  ) {}

  /** The same database, whose writes go into the stream whenever it `isWanted`. */
  watch(database: AwsService, isWanted: () => boolean): AwsService {
    return {
      call: async (operation, input, authorize) => {
        // The database rewrites what it is given.
        const keys = isWanted() ? keysWrittenBy(operation, input) : [];
        const output = await database.call(operation, input, authorize);
        this.append(keys.map((Keys) => ({ eventSource: 'aws:dynamodb', dynamodb: { Keys } })));
        return output;
      },
    };
  }

  stop(): void {
    this.stopping.abort();
  }

  private append(records: object[]): void {
    const { filters } = this.definition;
    this.waiting.push(...records.filter((record) => filters.some((f) => matches(f, record))));
    this.waiting.splice(0, this.waiting.length - this.maxWaiting);
    if (!this.isDelivering) void this.deliverAll();
  }

  private async deliverAll(): Promise<void> {
    this.isDelivering = true;
    while (this.waiting.length > 0 && !this.stopping.signal.aborted) {
      await sleep(GATHER_MS, undefined, { ref: false });
      await this.deliver(this.waiting.splice(0, this.definition.batchSize));
    }
    this.isDelivering = false;
  }

  private async deliver(Records: object[]): Promise<void> {
    const { functionArn, retries } = this.definition;
    const { signal } = this.stopping;
    for (let tries = 0; tries <= retries && !signal.aborted; tries++) {
      try {
        await this.invoke(functionArn, { Records }, signal);
        return;
      } catch {
        // The function's failure is in the log.
        await sleep(RETRY_DELAY_MS, undefined, { ref: false });
      }
    }
  }
}

function keysWrittenBy(operation: string, input: unknown): object[] {
  const writes = ['PutItem', 'DeleteItem'].includes(operation)
    ? [write.safeParse(input).data]
    : transaction.safeParse(input).data?.TransactItems.map((each) => each.Put ?? each.Delete);
  return (writes ?? []).flatMap((each) => each?.Item ?? each?.Key ?? []);
}
