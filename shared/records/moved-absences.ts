import type { Absence } from '../domain/absence.ts';
import { invalid } from '../domain/errors.ts';
import { lengthOf } from '../domain/intervals.ts';
import { lookUp } from '../domain/lists.ts';
import { membershipsOn, territoryIdsOf } from '../domain/membership.ts';
import { zoneOn, type Resource } from '../domain/resource.ts';
import type { ResourceChange } from '../domain/stranding.ts';
import {
  dateAt,
  toInterval,
  toSpan,
  utcDateAt,
  wallClockAt,
  whenClocksShow,
} from '../domain/time.ts';
import { storesAs, type Write } from '../store/item.ts';
import { absenceLinks, relink, timeKey } from '../store/links.ts';
import type { Store } from '../store/store.ts';
import { absenceTrail } from './trail.ts';

/** Absences to come keep their local times when a posting takes the resource to another zone. */
export async function moveAbsences(store: Store, change: ResourceChange): Promise<Write[]> {
  const { before, after, zoneOf, now } = change;
  const zones = territoryIdsOf([...before.memberships, ...after.memberships]).map(zoneOf);
  if (new Set(zones).size < 2 || storesAs(after.memberships, before.memberships)) return [];
  const ahead = await store.absencesOf(after.id).listValues({ from: timeKey(now) });
  const moved = ahead.flatMap((absence) => inNewZone(absence, change) ?? []);
  const stored = await store.absences.getMany(moved.map(({ id }) => id));
  const writes: Write[] = [];
  for (const absence of moved) {
    const { id } = absence;
    const was = lookUp(stored, id);
    writes.push(
      store.absences.put(id, absence, was),
      ...relink(absenceLinks(store, was.value), absenceLinks(store, absence)),
      ...(await absenceTrail(store, { id, before: was.value, after: absence, action: 'edited' })),
    );
  }
  return writes;
}

function inNewZone(absence: Absence, change: ResourceChange): Absence | undefined {
  const was = toInterval(absence);
  if (was.start < change.now) return undefined;
  const [move, atEnd] = [moveAt(was.start, change), moveAt(was.end - 1, change)];
  if (move?.to !== atEnd?.to) {
    const message = `The time zone would change during the absence "${absence.id}". Split or move it first`;
    throw invalid([{ path: 'memberships', code: 'POSTING_SPLITS_ABSENCE', message }]);
  }
  if (!move || !atEnd) return undefined;
  const start = whenClocksShow(wallClockAt(was.start, move.from), move.to);
  const end = whenClocksShow(wallClockAt(was.end, atEnd.from), move.to);
  // A clock change can swallow a short absence.
  const span = { start, end: end > start ? end : start + lengthOf(was) };
  return { ...absence, ...toSpan(span, move.to) };
}

/** The zones between which the change moves the resource at some time, if it does. */
function moveAt(time: number, { before, after, zoneOf }: ResourceChange) {
  const baseOn = ({ memberships }: Resource, date: string) => {
    const [base] = membershipsOn(memberships, date);
    return base && zoneOf(base.territoryId);
  };
  const date = dateAt(time, zoneOn(before, utcDateAt(time), zoneOf) ?? 'UTC');
  const [from, to] = [baseOn(before, date), baseOn(after, date)];
  return from && to && from !== to ? { from, to } : undefined;
}
