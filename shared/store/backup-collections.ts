import type { Layout } from './layout.ts';
import type { Pause } from './pause.ts';

export function backupCollections({ spread }: Layout) {
  return {
    pauses: spread<Pause>('pause'),
    /** By restore: what each of its pages must hash to. */
    pageDigests: spread<string[]>('page-digests'),
  };
}
