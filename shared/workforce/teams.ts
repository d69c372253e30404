import type { z } from 'zod';
import { invalid } from '../domain/errors.ts';
import { teamInput, type Team } from '../domain/team.ts';
import { readMentioned } from '../records/lookups.ts';
import { referencesOf, type RecordType } from '../records/record-type.ts';
import { territoryGate } from '../store/gates.ts';

export const teams: RecordType<z.output<typeof teamInput>, Team> = {
  noun: 'team',
  input: teamInput,
  collection: (store) => store.teams,
  gates: (_, { territoryId }) => [territoryGate(territoryId)],
  links: (store, { id, territoryId }) => [store.teamsOf(territoryId).overwrite(id, id)],

  async prepare(store, { id, input, previous }) {
    const path = 'territoryId';
    await readMentioned(store.territories, 'territory', { id: input.territoryId, path });
    if (previous && previous.territoryId !== input.territoryId) {
      const message = `A team stays in its territory, "${previous.territoryId}". Post its members to a new team`;
      throw invalid([{ path, message }]);
    }
    return { value: { id, ...input } };
  },

  references: {
    gates: ({ territoryId }) => [territoryGate(territoryId)],
    async find(store, { id, territoryId }) {
      const members = await store.resources.values(await store.membersOf(territoryId).listValues());
      const posted = members.filter(({ memberships }) => memberships.some((m) => m.teamId === id));
      return referencesOf(
        'resource',
        posted.map((resource) => resource.id),
      );
    },
  },
};
