import { keyOf, type Jeopardy } from '../domain/jeopardy.ts';
import { dateAt, DAY, toSeconds } from '../domain/time.ts';
import type { WorkItem } from '../domain/work-item.ts';
import type { JeopardyRecord } from '../store/change-collections.ts';
import { storesAs, type Write } from '../store/item.ts';
import type { Store } from '../store/store.ts';

const recordRetentionDays = 400;

/** An item's jeopardy, which either holds or is over. */
export interface Sighting {
  item: WorkItem;
  holds: boolean;
}

/** Keeps, for the report, what was wrong on which day and until when. Sightings are in order. */
export async function recordWrites(
  store: Store,
  territoryId: string,
  sightings: Sighting[],
  now: number,
): Promise<Write[]> {
  const records = store.jeopardyRecordsOf(territoryId);
  const dated = sightings.flatMap(({ item, holds }) =>
    item.day ? { key: `${item.day}#${keyOf(item)}`, date: item.day, item, holds } : [],
  );
  const latest = new Map(dated.map((sighting) => [sighting.key, sighting]));
  const stored = await records.getMany(latest.keys());
  return [...latest.values()].flatMap(({ key, date, item, holds }) => {
    const { type, id, promise, due, visits, jeopardy } = item;
    const was = stored.get(key);
    const conditions = merged(was?.value.conditions ?? [], jeopardy).map(({ until, ...rest }) =>
      holds && jeopardy.some(({ condition }) => condition === rest.condition)
        ? rest
        : { ...rest, until: until ?? Math.max(now, rest.since) },
    );
    const record: JeopardyRecord = { type, id, date, promise, due, visits, conditions };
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

function merged(earlier: JeopardyRecord['conditions'], seen: Jeopardy[]) {
  const byCondition = new Map(earlier.map((each) => [each.condition, each]));
  for (const { condition, level, since } of seen) {
    const was = byCondition.get(condition) ?? { condition, level, since };
    byCondition.set(condition, level === 'violation' ? { ...was, level } : was);
  }
  return [...byCondition.values()];
}
