import { refuseFaults } from '../domain/errors.ts';
import { byId, unique } from '../domain/lists.ts';
import { membershipsOn } from '../domain/membership.ts';
import type { Territory } from '../domain/territory.ts';
import { dateAt } from '../domain/time.ts';
import type { WorkItem } from '../domain/work-item.ts';
import { findMissing } from '../records/lookups.ts';
import type { Store } from '../store/store.ts';

/** Gives a function that adds to each visit the team its resource has in the territory that day. */
export async function readTeamNamer(store: Store, territory: Territory, resourceIds: string[]) {
  const resources = byId(await store.resources.values(resourceIds));

  function teamOf({ resourceId, start }: WorkItem['visits'][number]): string | undefined {
    const memberships = resources.get(resourceId)?.memberships ?? [];
    if (!memberships.some(({ teamId }) => teamId)) return undefined;
    return membershipsOn(memberships, dateAt(start, territory.timeZone)).find(
      ({ territoryId, teamId }) => teamId && territoryId === territory.id,
    )?.teamId;
  }

  return (item: WorkItem): WorkItem => ({
    ...item,
    visits: item.visits.map((visit) => ({ ...visit, teamId: teamOf(visit) })),
  });
}

export async function territoriesOfTeams(store: Store, teamIds: string[]): Promise<string[]> {
  const mentions = teamIds.map((id, at) => ({ id, path: `teamIds[${at}]` }));
  refuseFaults(await findMissing(store.teams, 'team', mentions));
  return unique((await store.teams.values(teamIds)).map(({ territoryId }) => territoryId));
}
