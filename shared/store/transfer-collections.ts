import type { Actor } from '../domain/history.ts';
import type { Layout } from './layout.ts';

export interface CalendarFeedRecord {
  id: string;
  createdAt: string;
  createdBy: Actor;
  secretHash: string;
}

export function transferCollections({ spread }: Layout) {
  return {
    /** By resource. */
    calendarFeeds: spread<CalendarFeedRecord[]>('calendar-feeds'),
  };
}
