import type { Absence } from '../domain/absence.ts';
import { absenceRef, appointmentRef, keyOf, type WorkItemRef } from '../domain/jeopardy.ts';
import { byId, unique } from '../domain/lists.ts';
import { territoryIdsOf } from '../domain/membership.ts';
import { isClosed } from '../domain/status.ts';
import type { Territory } from '../domain/territory.ts';
import type { WorkItem } from '../domain/work-item.ts';
import { assessAbsences, assessAppointments } from '../jeopardy/assess.ts';
import { reportDayOf } from '../jeopardy/records.ts';
import { readJeopardySettings } from '../jeopardy/settings.ts';
import { readTeamNamer } from '../jeopardy/teams.ts';
import { track } from '../jeopardy/track.ts';
import type { Stored } from '../store/item.ts';
import type { Store } from '../store/store.ts';

export interface Review {
  ref: WorkItemRef;
  stored?: Stored<WorkItem>;
  /** Absent if it does not exist, or is not this territory's. */
  item?: WorkItem;
  /** Closed appointments and absences that are over are not. */
  isWatched: boolean;
  /** Once it is over, the item with what it missed. That is for the report alone. */
  outcome?: WorkItem;
  /** The other territories that it belongs to. */
  elsewhere: string[];
}

/** Judges work items as they stand. `guard` is told of each resource before its days are read. */
export async function reviewItems(
  store: Store,
  territory: Territory,
  refs: WorkItemRef[],
  { now, guard }: { now: number; guard: (resourceIds: string[]) => Promise<void> },
): Promise<{ reviews: Review[]; neighbourIds: string[] }> {
  const distinct = new Map(refs.map(({ type, id }) => [keyOf({ type, id }), { type, id }]));
  const idsOf = (type: WorkItemRef['type']) =>
    [...distinct.values()].filter((ref) => ref.type === type).map(({ id }) => id);
  const [settings, published, appointments, absences] = await Promise.all([
    readJeopardySettings(store),
    store.workItemsOf(territory.id).getMany(distinct.keys()),
    store.appointments.values(idsOf('appointment')),
    store.absences.values(idsOf('absence')),
  ]);
  const owners = new Map([
    ...appointments.map((a): Ownership => [keyOf(appointmentRef(a.id)), [a.territoryId]]),
    ...(await ownersOfAbsences(store, absences)),
  ]);
  const isOwn = (ref: WorkItemRef) => owners.get(keyOf(ref))?.includes(territory.id);
  const ownAppointments = appointments.filter(({ id }) => isOwn(appointmentRef(id)));
  const ownAbsences = absences.filter(({ id }) => isOwn(absenceRef(id)));

  const held = [...ownAppointments.flatMap((each) => each.assignments), ...ownAbsences];
  const holderIds = unique(held.map(({ resourceId }) => resourceId));
  await guard(holderIds);
  const withTeams = await readTeamNamer(store, territory, holderIds);
  const work = await assessAppointments(store, territory, ownAppointments, settings);
  const assessments = new Map(
    [...work.assessments, ...(await assessAbsences(store, ownAbsences))].map((each) => [
      keyOf(each.item),
      { ...each, item: withTeams(each.item) },
    ]),
  );

  const reviews = [...distinct].map(([key, ref]): Review => {
    const [stored, assessment] = [published.get(key), assessments.get(key)];
    const elsewhere = (owners.get(key) ?? []).filter((id) => id !== territory.id);
    if (!assessment) return { ref, stored, isWatched: false, elsewhere };
    const tracked = track(assessment, stored?.value, { now, settings });
    const item = { ...tracked, day: reportDayOf(tracked, territory.timeZone) };
    if (!isOver(item, now)) return { ref, stored, item, isWatched: true, elsewhere };
    return { ref, stored, item: assessment.item, isWatched: false, outcome: item, elsewhere };
  });
  const involved = unique([...work.territoryIds, ...reviews.flatMap((each) => each.elsewhere)]);
  return { reviews, neighbourIds: involved.filter((id) => id !== territory.id) };
}

type Ownership = [key: string, territoryIds: string[]];

/** An absence belongs to every territory that its resource is a member of. */
async function ownersOfAbsences(store: Store, absences: Absence[]): Promise<Ownership[]> {
  const resources = byId(await store.resources.values(absences.map((a) => a.resourceId)));
  return absences.map(({ id, resourceId }) => [
    keyOf(absenceRef(id)),
    territoryIdsOf(resources.get(resourceId)?.memberships ?? []),
  ]);
}

function isOver({ status, visits }: WorkItem, now: number): boolean {
  return status ? isClosed(status) : visits.every(({ end }) => end <= now);
}
