import { randomUUID } from 'node:crypto';
import type { Absence } from '../domain/absence.ts';
import type { Appointment } from '../domain/appointment.ts';
import { changedFields, type Action, type Actor } from '../domain/history.ts';
import { groupBy, unique } from '../domain/lists.ts';
import { territoryIdsOf } from '../domain/membership.ts';
import type { Resource } from '../domain/resource.ts';
import { currentTime, toInstant } from '../domain/time.ts';
import type { Unpublished } from '../store/change-collections.ts';
import type { Write } from '../store/item.ts';
import type { Store } from '../store/store.ts';

// A change leaves its trail in its own transaction, so the two land together or not at all. None of
// these writes has a condition, so they never make two edits clash.

/** A creation has no `before`, and a deletion no `after`. */
export interface Revision<Value> {
  id: string;
  before?: Value;
  after?: Value;
  action: Action;
}

export function appointmentTrail(
  store: Store,
  revisions: Revision<Appointment>[],
  actor: Actor,
): Write[] {
  const at = toInstant(currentTime());
  const noted = revisions
    .map((revision) => ({ ...revision, changes: changedFields(revision.before, revision.after) }))
    .filter(({ changes }) => changes.length > 0);
  const byTerritory = groupBy(
    noted.flatMap((revision) =>
      unique(statesOf(revision).map((state) => state.territoryId)).map((territoryId) => ({
        ...revision,
        territoryId,
      })),
    ),
    (revision) => revision.territoryId,
  );
  return [
    ...noted.map(({ id, action, changes }) =>
      store.historyOf(id).overwrite(newKey(), { at, actor, action, changes }),
    ),
    ...[...byTerritory].map(([territoryId, own]) =>
      announce(store, territoryId, {
        appointments: own.map(({ id, action }) => ({ id, action })),
        resourceIds: holdersOf(own),
      }),
    ),
    ...revise(store, holdersOf(noted)),
  ];
}

export async function absenceTrail(store: Store, revision: Revision<Absence>): Promise<Write[]> {
  const { id, action } = revision;
  const resourceIds = unique(statesOf(revision).map((absence) => absence.resourceId));
  return [
    ...territoriesOf(await store.resources.values(resourceIds)).map((territoryId) =>
      announce(store, territoryId, { absences: [{ id, action }], resourceIds }),
    ),
    ...revise(store, resourceIds),
  ];
}

export function resourceTrail(store: Store, revision: Revision<Resource>): Write[] {
  const resourceIds = [revision.id];
  return [
    ...territoriesOf(statesOf(revision)).map((id) => announce(store, id, { resourceIds })),
    ...revise(store, resourceIds),
  ];
}

function announce(store: Store, territoryId: string, news: Partial<Unpublished>): Write {
  const nothing = { appointments: [], absences: [], resourceIds: [] };
  return store.unpublishedOf(territoryId).overwrite(newKey(), { ...nothing, ...news });
}

function revise(store: Store, resourceIds: string[]): Write[] {
  return resourceIds.map((id) => store.revisions.overwrite(id, null));
}

/** The clock only puts things in order. Nothing is lost if it is wrong. */
const newKey = () => `${new Date().toISOString()}#${randomUUID()}`;

function statesOf<Value>({ before, after }: Revision<Value>): Value[] {
  return [before, after].filter((state) => state !== undefined);
}

function holdersOf(revisions: Revision<Appointment>[]): string[] {
  const assignments = revisions.flatMap(statesOf).flatMap((state) => state.assignments);
  return unique(assignments.map((assignment) => assignment.resourceId));
}

function territoriesOf(resources: Resource[]): string[] {
  return territoryIdsOf(resources.flatMap((resource) => resource.memberships));
}
