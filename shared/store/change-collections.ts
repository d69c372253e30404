import type { Action, HistoryEntry } from '../domain/history.ts';
import type { Condition, JeopardySettings, Level, WorkItemRef } from '../domain/jeopardy.ts';
import type { Interval } from '../domain/problem.ts';
import type { WorkItem } from '../domain/work-item.ts';
import type { Layout } from './layout.ts';

/** A stretch of a resource's time. Without an end, it runs on for ever. */
export interface Stretch {
  resourceId: string;
  start: number;
  end?: number;
}

/** What a write changed in one territory, until the change feed takes it up. */
export interface Unpublished {
  changed?: (WorkItemRef & { action: Action })[];
  /** The work in and around these may have been affected. */
  stretches?: Stretch[];
  /** So may these. */
  affected?: WorkItemRef[];
}

export interface FeedHead {
  /** The number of the last page. The first is 1. */
  position: number;
  /** The version of `groundRules` that the territory is judged by. */
  groundRules?: string;
  /** The territories whose changes have a bearing on this one's work. */
  neighbourIds: string[];
}

export interface FeedEntry {
  item: WorkItem;
  at: number;
  actions: Action[];
  /** It was deleted, or belongs to another territory now. */
  removed?: boolean;
  changedConditions: Condition[];
}

/** What was wrong with a work item while it belonged to one day. */
export interface JeopardyRecord extends Pick<WorkItem, 'type' | 'id' | 'promise' | 'due'> {
  date: string;
  visits: (Interval & { resourceId: string; teamId?: string })[];
  conditions: { condition: Condition; level: Level; since: number; until?: number }[];
}

/** The trail that changes leave, and what is made of it. */
export function changeCollections({ sorted, spread }: Layout) {
  return {
    historyOf: (appointmentId: string) => sorted<HistoryEntry>(`history#${appointmentId}`),
    unpublishedOf: (territoryId: string) => sorted<Unpublished>(`unpublished#${territoryId}`),
    /** By resource. Its version changes with the resource, its absences and the work it holds. */
    revisions: spread<null>('revision'),
    /** One item. Its version changes with whatever all work is judged by, such as travel times. */
    groundRules: spread<null>('ground-rules'),
    jeopardySettings: sorted<JeopardySettings>('jeopardy-settings'),

    feedHeads: spread<FeedHead>('feed-head'),
    feedOf: (territoryId: string) => sorted<FeedEntry[]>(`feed#${territoryId}`),
    /** Open appointments and absences that are not over, as they were last published. */
    workItemsOf: (territoryId: string) => sorted<WorkItem>(`work-items#${territoryId}`),
    /** Links to those, by when the clock can next change them. */
    checksOf: (territoryId: string) => sorted<WorkItemRef>(`checks#${territoryId}`),
    /** Links to those in jeopardy, in the order in which they are reported. */
    jeopardyOf: (territoryId: string) => sorted<WorkItemRef>(`jeopardy#${territoryId}`),
    jeopardyRecordsOf: (territoryId: string) =>
      sorted<JeopardyRecord>(`jeopardy-records#${territoryId}`),
  };
}
