import type { z } from 'zod';
import { faultyBreaks } from '../domain/breaks.ts';
import { refuseFaults, type Fault } from '../domain/errors.ts';
import { byId, unique } from '../domain/lists.ts';
import { territoryIdsOf, type Membership } from '../domain/membership.ts';
import { resourceInput, type Resource } from '../domain/resource.ts';
import { shiftClashes } from '../domain/shift-clashes.ts';
import { resourceGate, territoryGate } from '../store/gates.ts';
import type { Write } from '../store/item.ts';
import { resourceLinks } from '../store/links.ts';
import type { Store } from '../store/store.ts';
import { findMissing, noSuch } from './lookups.ts';
import { referencesNamed, referencesOf, type Edit, type RecordType } from './record-type.ts';
import { refuseStranded } from './stranded-work.ts';
import { resourceTrail } from './trail.ts';
import { readUpheaval, type Upheaval } from './upheaval.ts';

type ResourceInput = z.output<typeof resourceInput>;

export const resources: RecordType<ResourceInput, Resource> = {
  noun: 'resource',
  input: resourceInput,
  collection: (store) => store.resources,
  gates: (id, { memberships }) => [
    resourceGate(id),
    ...territoryIdsOf(memberships).map(territoryGate),
  ],
  links: resourceLinks,
  trail: resourceTrail,

  prepare: preparing(({ stranded, absenceWrites, conditions }) => {
    refuseStranded(stranded);
    return [...conditions, ...absenceWrites];
  }),

  prepareDeletion: (store, { id }) =>
    Promise.resolve([store.calendarFeeds.delete(id), store.positions.delete(id)]),

  references: {
    gates: ({ id }) => [resourceGate(id)],
    async find(store, { id }) {
      const [pages, naming, absences] = await Promise.all([
        store.calendarOf(id).listValues(referencesNamed),
        store.workNaming(id).listValues(referencesNamed),
        store.absencesOf(id).listValues(referencesNamed),
      ]);
      return [
        ...referencesOf(
          'appointment',
          unique([...pages.flat().map((visit) => visit.appointmentId), ...naming]),
        ),
        ...referencesOf(
          'absence',
          absences.map((absence) => absence.id),
        ),
      ];
    },
  },
};

/** Checks an edit. `settle` decides about what it does to the resource's days, and gives the writes. */
export function preparing(settle: (upheaval: Upheaval) => Write[] | Promise<Write[]>) {
  return async (store: Store, { id, input, previous }: Edit<ResourceInput, Resource>) => {
    const { memberships, breaks, workingHours, shiftAssignments = [] } = input;
    refuseFaults([
      ...(await faultyPostings(store, memberships)),
      ...shiftClashes(input),
      ...faultyBreaks(breaks, [workingHours, ...shiftAssignments.flatMap(({ weeks }) => weeks)]),
    ]);
    const value = { id, ...input };
    return { value, writes: await settle(await readUpheaval(store, previous, value)) };
  };
}

async function faultyPostings(store: Store, memberships: Membership[]): Promise<Fault[]> {
  const mentions = memberships.map(({ territoryId }, index) => ({
    id: territoryId,
    path: `memberships[${index}].territoryId`,
  }));
  const teams = byId(await store.teams.values(memberships.flatMap(({ teamId }) => teamId ?? [])));
  const ofTeams = memberships.flatMap(({ teamId: id, territoryId }, index): Fault | [] => {
    if (id === undefined) return [];
    const [team, path] = [teams.get(id), `memberships[${index}].teamId`];
    if (!team) return { ...noSuch('team', { id, path }), code: 'NO_SUCH_TEAM' };
    if (team.territoryId === territoryId) return [];
    return { path, message: `The team "${id}" is in the territory "${team.territoryId}"` };
  });
  return [...(await findMissing(store.territories, 'territory', mentions)), ...ofTeams];
}
