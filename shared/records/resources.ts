import type { z } from 'zod';
import { faultyBreaks } from '../domain/breaks.ts';
import { refuseFaults } from '../domain/errors.ts';
import { unique } from '../domain/lists.ts';
import { territoryIdsOf } from '../domain/membership.ts';
import { resourceInput, type Resource } from '../domain/resource.ts';
import { resourceGate, territoryGate } from '../store/gates.ts';
import { resourceLinks } from '../store/links.ts';
import { findMissing } from './lookups.ts';
import { referencesNamed, referencesOf, type RecordType } from './record-type.ts';
import { resourceTrail } from './trail.ts';

export const resources: RecordType<z.output<typeof resourceInput>, Resource> = {
  noun: 'resource',
  input: resourceInput,
  collection: (store) => store.resources,
  gates: (id, { memberships }) => [
    resourceGate(id),
    ...territoryIdsOf(memberships).map(territoryGate),
  ],
  links: resourceLinks,
  trail: resourceTrail,

  async prepare(store, { id, input }) {
    const mentions = input.memberships.map(({ territoryId }, index) => ({
      id: territoryId,
      path: `memberships[${index}].territoryId`,
    }));
    refuseFaults([
      ...(await findMissing(store.territories, 'territory', mentions)),
      ...faultyBreaks(input.breaks, input.workingHours),
    ]);
    return { value: { id, ...input } };
  },

  prepareDeletion: (store, { id }) => Promise.resolve([store.positions.delete(id)]),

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
