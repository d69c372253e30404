import { invalid, refuseFaults } from '../domain/errors.ts';
import { byId, lookUp, unique } from '../domain/lists.ts';
import type { Membership } from '../domain/membership.ts';
import { findMissing, noSuch } from '../records/lookups.ts';
import type { Store } from '../store/store.ts';
import { readObjects } from './values.ts';

export interface Selection {
  teamIds?: string[];
  territoryIds?: string[];
}

export async function readWantedObjects(store: Store, ids: string[]) {
  const objects = byId(await readObjects(store, 'resource'));
  refuseFaults(
    mentions(ids, 'objectIds')
      .filter(({ id }) => !objects.has(id))
      .map((mention) => noSuch('custom object for resources called', mention)),
  );
  return unique(ids).map((id) => lookUp(objects, id));
}

export async function readSelection(store: Store, { teamIds, territoryIds }: Selection) {
  if (teamIds && territoryIds) {
    throw invalid([
      {
        path: 'teamIds',
        message: 'Cannot be given with territoryIds',
        code: 'TEAMS_AND_TERRITORIES',
      },
    ]);
  }
  const [teams, territories] = await Promise.all([
    findMissing(store.teams, 'team', mentions(teamIds, 'teamIds')),
    findMissing(store.territories, 'territory', mentions(territoryIds, 'territoryIds')),
  ]);
  refuseFaults([
    ...teams.map((fault) => ({ ...fault, code: 'NO_SUCH_TEAM' })),
    ...territories.map((fault) => ({ ...fault, code: 'NO_SUCH_TERRITORY' })),
  ]);
  if (teamIds) return ({ teamId }: Membership) => teamIds.some((id) => id === teamId);
  return territoryIds && (({ territoryId }: Membership) => territoryIds.includes(territoryId));
}

function mentions(ids: string[] | undefined, list: string) {
  return (ids ?? []).map((id, index) => ({ id, path: `${list}[${index}]` }));
}
