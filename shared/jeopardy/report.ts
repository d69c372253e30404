import { z } from 'zod';
import { dateSchema, idSchema, instantSchema } from '../domain/fields.ts';
import { conditionSchema, levelSchema, workItemTypeSchema } from '../domain/jeopardy.ts';
import { groupBy, lookUp, unique } from '../domain/lists.ts';
import { toInstant } from '../domain/time.ts';
import type { JeopardyRecord } from '../store/change-collections.ts';
import { startingWith } from '../store/item.ts';
import { badCursor, type Page } from '../store/page.ts';
import type { Store } from '../store/store.ts';
import { isWanted, type JeopardyFilter } from './filter.ts';
import { listByTerritory, type ListingQuery } from './listing.ts';
import { instantIn, type View } from './show.ts';

const reportedItemSchema = z.object({
  type: workItemTypeSchema,
  id: idSchema,
  resourceIds: z.array(idSchema),
  conditions: z.array(
    z.object({
      condition: conditionSchema,
      level: levelSchema.describe('The worst that it reached.'),
      since: instantSchema,
      until: instantSchema.optional().describe('Absent while it still holds.'),
    }),
  ),
});

export const jeopardyDaySchema = z
  .object({
    territoryId: idSchema,
    date: dateSchema,
    teamId: idSchema.optional().describe('Absent for work that no team has.'),
    workItems: z.array(reportedItemSchema),
  })
  .meta({ id: 'JeopardyDay', description: 'A day can go on in the next page.' });

/** What was or is in jeopardy, by territory, day and team. `limit` counts work items. */
export async function readReport(
  store: Store,
  query: ListingQuery & JeopardyFilter & { from: string; to: string },
): Promise<Page<z.output<typeof jeopardyDaySchema>>> {
  const { from, to } = query;
  const page = await listByTerritory(store, query, async (view, range) => {
    const date = range.after?.split('#')[0] ?? from;
    if (date < from || to < date) throw badCursor();
    const records = store.jeopardyRecordsOf(view.territoryId);
    const listed = await records.list({ ...range, from, to: startingWith(`${to}#`).to });
    return listed.map(({ key, value }) => ({
      key: key.sk,
      item: isWanted(value, value.conditions, query, view.now) ? show(value, view) : undefined,
    }));
  });
  const days = groupBy(
    page.items,
    ({ territoryId, date, teamId = '' }) => `${territoryId} ${date} ${teamId}`,
  );
  const items = [...days.keys()]
    .sort()
    .map((key) => lookUp(days, key))
    .map((rows) => ({
      territoryId: rows[0]!.territoryId,
      date: rows[0]!.date,
      teamId: rows[0]!.teamId,
      workItems: rows.map((row) => row.workItem),
    }));
  return { ...page, items };
}

function show({ type, id, date, visits, conditions }: JeopardyRecord, view: View) {
  const { territoryId, timeZone } = view;
  const workItem: z.output<typeof reportedItemSchema> = {
    type,
    id,
    resourceIds: unique(visits.map((visit) => visit.resourceId)),
    conditions: conditions.map(({ since, until, ...rest }) => ({
      ...rest,
      since: toInstant(since, timeZone),
      until: instantIn(timeZone, until),
    })),
  };
  return { territoryId, date, teamId: visits[0]?.teamId, workItem };
}
