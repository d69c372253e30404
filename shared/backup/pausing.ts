import { Refusal, RetryableError } from '../domain/errors.ts';
import { toInstant } from '../domain/time.ts';
import { pauseId, readPause } from '../store/pause.ts';
import { retrying, type Patience } from '../store/retry.ts';
import type { Store } from '../store/store.ts';

/** A pause that nobody renews ends by itself, so a backup that dies holds nothing up for long. */
export const longestPauseSeconds = 120;

/** The edit may yet wait 20 seconds at a gate, and must be answered within 29. */
const editsPatience: Patience = { seconds: 5, longestPauseMs: 200 };

/** Starts or renews a pause. No seconds end it. */
export function pauseWriting(store: Store, seconds: number): Promise<{ endsAt: string }> {
  return retrying(async () => {
    const stored = await store.pauses.get(pauseId);
    if (stored?.value.reason === 'restore') throw restoreUnfinished();
    const until = Date.now() + seconds * 1000;
    await store.write([store.pauses.put(pauseId, { reason: 'backup', until }, stored)]);
    return { endsAt: toInstant(Math.floor(until / 1000)) };
  });
}

export function awaitWriting(store: Store): Promise<void> {
  return retrying(async () => {
    const pause = await readPause(store);
    if (pause?.reason === 'restore') throw restoreUnfinished();
    if (pause) throw new RetryableError('Writing is paused while a backup is taken.');
  }, editsPatience);
}

export function restoreUnfinished(): Refusal {
  const advice = 'If it was interrupted, restore the same backup again.';
  return new Refusal('RESTORE_UNFINISHED', `A backup is being restored here. ${advice}`);
}
