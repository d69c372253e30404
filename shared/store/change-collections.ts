import type { Action, HistoryEntry } from '../domain/history.ts';
import type { Layout } from './layout.ts';

/** What one write changed in one territory, until the change feed takes it up. */
export interface Unpublished {
  appointments: { id: string; action: Action }[];
  absences: { id: string; action: Action }[];
  /** Those whose days may have changed with it. */
  resourceIds: string[];
}

/** The trail that changes leave. */
export function changeCollections({ sorted, spread }: Layout) {
  return {
    historyOf: (appointmentId: string) => sorted<HistoryEntry>(`history#${appointmentId}`),
    unpublishedOf: (territoryId: string) => sorted<Unpublished>(`unpublished#${territoryId}`),
    /** By resource. Its version changes with the resource, its absences and the work it holds. */
    revisions: spread<null>('revision'),
  };
}
