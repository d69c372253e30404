import pMap from 'p-map';
import { z } from 'zod';
import { notFound } from '../domain/errors.ts';
import { dateSchema } from '../domain/fields.ts';
import { membershipsOn } from '../domain/membership.ts';
import { holidaysSchema, type Resource } from '../domain/resource.ts';
import { distinctWrites } from '../records/one-edit.ts';
import { preparing, resources } from '../records/resources.ts';
import { draftSave } from '../records/save.ts';
import type { Stranded } from '../records/stranded-work.ts';
import { withFence } from '../store/fence.ts';
import { resourceGate, territoryGate } from '../store/gates.ts';
import type { Store } from '../store/store.ts';
import { shutter, toUnschedule, unscheduleWrites, type Caller } from './unschedule.ts';

export const holidayChangeSchema = z.strictObject({
  add: holidaysSchema.default([]),
  remove: z.array(dateSchema).max(1000).default([]),
});

type HolidayChange = z.output<typeof holidayChangeSchema>;

/** A generous bound on reading and judging one member's days. */
const leaseSecondsPerMember = 0.05;

/** Changes, for all or none, the holidays of those who are based in a territory on those dates. */
export function changeHolidays(
  store: Store,
  territoryId: string,
  change: HolidayChange,
  caller: Caller,
): Promise<{ resourceIds: string[] }> {
  return withFence(store, async (fence) => {
    const shut = shutter(fence);
    await shut([territoryGate(territoryId)]);
    if (!(await store.territories.get(territoryId))) throw notFound('territory', territoryId);
    const memberIds = await store.membersOf(territoryId).listValues();
    fence.allow(memberIds.length * leaseSecondsPerMember);
    await shut(memberIds.map(resourceGate));
    const members = [...(await store.resources.getMany(memberIds)).values()];
    await shut(members.flatMap(({ value }) => resources.gates?.(value.id, value) ?? []));

    const stranded: Stranded[] = [];
    const prepare = preparing((upheaval) => {
      stranded.push(...upheaval.stranded);
      return [];
    });
    const drafts = await pMap(
      members,
      (stored) => {
        const body = { holidays: holidaysAfter(stored.value, territoryId, change) };
        const save = { id: stored.value.id, body, mode: 'merge', actor: caller.actor } as const;
        return draftSave(store, { ...resources, prepare }, save, stored, shut);
      },
      { concurrency: 12 },
    );
    const knockOn = await unscheduleWrites(
      store,
      toUnschedule(stranded, caller),
      caller.actor,
      shut,
    );
    await fence.commit(distinctWrites([...drafts.flatMap(({ writes }) => writes), ...knockOn]));
    const changed = drafts.filter(({ writes }) => writes.length > 0);
    return { resourceIds: changed.map(({ saved }) => saved.value.id) };
  });
}

function holidaysAfter(
  { memberships, holidays }: Resource,
  territoryId: string,
  { add, remove }: HolidayChange,
): Resource['holidays'] {
  const isBasedHere = (date: string) =>
    membershipsOn(memberships, date)[0]?.territoryId === territoryId;
  const byDate = new Map(holidays?.map((holiday) => [holiday.date, holiday]));
  for (const date of remove.filter(isBasedHere)) byDate.delete(date);
  for (const holiday of add) if (isBasedHere(holiday.date)) byDate.set(holiday.date, holiday);
  return holidays || byDate.size > 0 ? [...byDate.values()] : undefined;
}
