import { keyOf, type Jeopardy } from '../domain/jeopardy.ts';
import { dateAt, DAY, toSeconds } from '../domain/time.ts';
import type { WorkItem } from '../domain/work-item.ts';
import type { JeopardyRecord } from '../store/change-collections.ts';
import { storesAs, type Write } from '../store/item.ts';
import type { Store } from '../store/store.ts';

const recordRetentionDays = 400;

/** An item as it was last published, and as it is now. Either is absent while it is not watched. */
export interface Transition {
  before?: WorkItem;
  after?: WorkItem;
}

/** Keeps, for the report, what was wrong on which day and until when. */
export async function recordWrites(
  store: Store,
  territoryId: string,
  transitions: Transition[],
  now: number,
): Promise<Write[]> {
  const records = store.jeopardyRecordsOf(territoryId);
  const entryOf = (item?: WorkItem) =>
    item?.day === undefined ? [] : [{ key: `${item.day}#${keyOf(item)}`, date: item.day, item }];
  // An item that stays on its day comes twice, and the later state wins.
  const latest = new Map(
    [
      ...transitions.flatMap(({ before }) => entryOf(before && { ...before, jeopardy: [] })),
      ...transitions.flatMap(({ after }) => entryOf(after)),
    ].map((entry) => [entry.key, entry]),
  );
  const stored = await records.getMany(latest.keys());
  return [...latest.values()].flatMap(({ key, date, item }) => {
    const { type, id, promise, due, visits, jeopardy } = item;
    const was = stored.get(key);
    const conditions = merged(was?.value.conditions ?? [], jeopardy, now);
    const record = { type, id, date, promise, due, visits, conditions };
    if (storesAs(record, was?.value)) return [];
    const expiresAt = Math.max(toSeconds(date), now) + recordRetentionDays * DAY;
    return { ...records.put(key, record, was), expiresAt };
  });
}

/** The day of its first visit. Unscheduled work counts on the day of its deadline. */
export function reportDayOf(item: WorkItem, zone: string): string | undefined {
  const { visits, promise, due, jeopardy } = item;
  if (jeopardy.length === 0) return undefined;
  const since = Math.min(...jeopardy.map((each) => each.since));
  return dateAt(visits[0]?.start ?? promise?.end ?? due ?? since, zone);
}

function merged(earlier: JeopardyRecord['conditions'], holding: Jeopardy[], now: number) {
  const byCondition = new Map<string, JeopardyRecord['conditions'][number]>(
    earlier.map((each) => [
      each.condition,
      { ...each, until: each.until ?? Math.max(now, each.since) },
    ]),
  );
  for (const { condition, level, since } of holding) {
    const was = byCondition.get(condition);
    const worst = was?.level === 'violation' ? was.level : level;
    byCondition.set(condition, { condition, level: worst, since: was?.since ?? since });
  }
  return [...byCondition.values()];
}
