import type { Store } from './store.ts';

/** While there is one, the API takes no edits, no job fires and no change is published. */
export type Pause =
  | { reason: 'backup'; /** Unix milliseconds. */ until: number }
  | { reason: 'restore'; restoreId: string; pagesWritten: number };

export const pauseId = 'organisation';

export async function readPause(store: Store): Promise<Pause | undefined> {
  const pause = (await store.pauses.get(pauseId))?.value;
  return pause?.reason === 'backup' && pause.until <= Date.now() ? undefined : pause;
}
