import pMap from 'p-map';
import type { Absence } from '../domain/absence.ts';
import { lookUp, unique } from '../domain/lists.ts';
import type { Team } from '../domain/team.ts';
import type { Territory } from '../domain/territory.ts';
import { currentTime, DAY, utcDateAt } from '../domain/time.ts';
import { listingOf, merged, underPrefixes } from '../store/listings.ts';
import type { Listing } from '../store/page.ts';
import type { Store } from '../store/store.ts';
import type { Scope } from './scopes.ts';

// These list only what a scope covers, rather than thinning out pages of everything, whose cursors
// would name other people's records.

const parallelReads = { concurrency: 8 };

/** How far back work is listed that is covered only through whoever has it. */
const followedDays = 31;

export async function territoriesIn(store: Store, scope: Scope): Promise<Listing<Territory>> {
  if (scope.isEverything) return store.territories;
  return listingOf(await store.territories.values(scope.territoryIds), ({ id }) => id);
}

export async function teamsIn(store: Store, scope: Scope): Promise<Listing<Team>> {
  if (scope.isEverything) return store.teams;
  const covered = (await store.teams.listValues()).filter((team) => scope.coversTeam(team));
  return listingOf(covered, ({ id }) => id);
}

/** Not for a scope of everything, which needs no list of ids. */
export async function readResourceIdsIn(store: Store, scope: Scope): Promise<string[]> {
  const members = await pMap(
    scope.territoryIds,
    (id) => store.membersOf(id).listValues(),
    parallelReads,
  );
  return unique([...members.flat(), ...(await readFollowedIds(store, scope))]);
}

export async function absencesIn(store: Store, scope: Scope): Promise<Listing<Absence>> {
  if (scope.isEverything) return store.absences;
  return merged((await readResourceIdsIn(store, scope)).map((id) => store.absencesOf(id)));
}

export async function appointmentIdsIn(store: Store, scope: Scope): Promise<Listing<string>> {
  if (scope.isEverything) return store.appointmentIds;
  const from = utcDateAt(currentTime() - followedDays * DAY);
  const pages = await pMap(
    await readFollowedIds(store, scope),
    (id) => store.calendarOf(id).listValues({ from }),
    parallelReads,
  );
  const held = await store.appointments.values(pages.flat(2).map((visit) => visit.appointmentId));
  const keys = new Map(
    held.filter((a) => scope.coversAppointment(a)).map((a) => [a.id, `${a.territoryId}#${a.id}`]),
  );
  const prefixes = scope.territoryIds.map((id) => `${id}#`);
  return merged([
    underPrefixes(store.appointmentIds, prefixes),
    listingOf([...keys.keys()], (id) => lookUp(keys, id)),
  ]);
}

async function readFollowedIds(store: Store, scope: Scope): Promise<string[]> {
  if (!scope.picks('resource')) return scope.followedIds;
  const everyone = await store.resources.listValues();
  return everyone.map(({ id }) => id).filter((id) => scope.followsResource(id));
}
