import { isAdmin, type Grant } from '../domain/grant.ts';
import { byId, groupBy, lookUp, unique } from '../domain/lists.ts';
import { teamIdsOn } from '../domain/membership.ts';
import type { Permission } from '../domain/permission.ts';
import type { Role } from '../domain/role.ts';
import { currentTime, dateAt } from '../domain/time.ts';
import type { Store } from '../store/store.ts';
import { Rights } from './permissions.ts';
import { readRoles } from './roles.ts';
import { Choice, Scope, type Organisation } from './scopes.ts';

/** One permission that a grant gives. Without a choice it holds everywhere. */
export interface Holding {
  permission: Permission;
  choice?: Choice;
}

/** A parameter that the role gained after it was granted has no values, and gives nothing. */
export function holdingsOf(grant: Grant, role: Role | undefined): Holding[] {
  const choices = new Map(
    role?.parameters.map(({ name, type }) => {
      const values = grant.parameters.filter((value) => value.name === name);
      return [name, new Choice(type, values)];
    }),
  );
  return (role?.permissions ?? []).flatMap(({ permission, parameter }): Holding[] => {
    const choice = parameter === undefined ? undefined : lookUp(choices, parameter);
    if (!choice || choice.isEverywhere) return [{ permission }];
    return choice.only.length > 0 ? [{ permission, choice }] : [];
  });
}

/** Read afresh for each call, so a change to a role, a team or a territory counts at once. */
export async function readRights(store: Store, grants: Grant[]): Promise<Rights> {
  if (isAdmin(grants)) return Rights.ofAdmin;
  const roles = await readRoles(store, grants);
  const holdings = grants.flatMap((grant) => holdingsOf(grant, roles.get(grant.roleId)));
  const organisation = await readOrganisation(store, choicesOf(holdings));
  const scopes = [...groupBy(holdings, ({ permission }) => permission)].map(
    ([permission, held]) => {
      const everywhere = held.some(({ choice }) => !choice);
      const scope = everywhere ? Scope.everything : new Scope(choicesOf(held), organisation);
      return [permission, scope] as const;
    },
  );
  return new Rights(new Map(scopes));
}

function choicesOf(holdings: Holding[]): Choice[] {
  return unique(holdings.flatMap(({ choice }) => choice ?? []));
}

async function readOrganisation(store: Store, choices: Choice[]): Promise<Organisation> {
  const needsTerritories = choices.some(({ type }) => type !== 'resource');
  const territories = byId(needsTerritories ? await store.territories.listValues() : []);
  const teamChoices = choices.filter(({ type }) => type === 'team');
  const teams = (teamChoices.length > 0 ? await store.teams.listValues() : []).filter(({ id }) =>
    teamChoices.some((choice) => choice.has(id)),
  );
  const postings = await Promise.all(
    unique(teams.map((team) => team.territoryId)).map(async (territoryId) => {
      const today = dateAt(currentTime(), territories.get(territoryId)?.timeZone ?? 'utc');
      const members = await store.resources.values(await store.membersOf(territoryId).listValues());
      return members.flatMap((member) =>
        teamIdsOn(member, today)
          .filter((id) => teams.some((team) => team.id === id && team.territoryId === territoryId))
          .map((teamId) => ({ resourceId: member.id, teamId, territoryId })),
      );
    }),
  );
  return { territories, postings: groupBy(postings.flat(), ({ resourceId }) => resourceId) };
}
