import { RetryableError } from '../domain/errors.ts';
import { settleIfExpired } from './journal.ts';
import { retrying } from './retry.ts';
import type { Store } from './store.ts';

/** Waits until every large change that has been decided on by now is written in full. */
export async function awaitJournals(store: Store): Promise<void> {
  const holds = await store.holds.listValues();
  const ids = holds.filter((hold) => hold.batchesApplied !== undefined).map(({ id }) => id);
  await retrying(async () => {
    for (const hold of (await store.holds.getMany(ids)).values()) {
      if (!(await settleIfExpired(store, hold))) {
        throw new RetryableError('A large change is being written.');
      }
    }
  });
}
