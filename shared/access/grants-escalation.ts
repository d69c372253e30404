import { Refusal } from '../domain/errors.ts';
import { isAdmin, wildcard, type Grant } from '../domain/grant.ts';
import { byId, remember, unique } from '../domain/lists.ts';
import { territoryIdsOf } from '../domain/membership.ts';
import type { Store } from '../store/store.ts';
import { holdingsOf } from './grants-rights.ts';
import type { Rights } from './permissions.ts';
import { readRoles } from './roles.ts';
import { lineageOf, type Choice, type Scope } from './scopes.ts';

/** Stands for every id that nobody has named, such as those yet to be created. No id is empty. */
const anyOther = '';

type Test = (held: Scope) => boolean;

/** Nobody grants more than they hold. */
export async function refuseEscalation(
  store: Store,
  caller: Rights,
  grants: Grant[],
): Promise<void> {
  if (caller.isAdmin) return;
  if (isAdmin(grants)) throw new Refusal('FORBIDDEN', 'Only an admin grants the admin role.');
  const roles = await readRoles(store, grants);
  const tests = new Map<Choice, Promise<Test>>();
  for (const grant of grants) {
    for (const { permission, choice } of holdingsOf(grant, roles.get(grant.roleId))) {
      const held = caller.scope(permission);
      if (held.isEverything) continue;
      const isWithin = choice && (await remember(tests, choice, () => testOf(store, choice)));
      if (caller.has(permission) && isWithin?.(held)) continue;
      const message = `This grant of "${grant.roleId}" gives ${permission} where you do not hold it.`;
      throw new Refusal('FORBIDDEN', message, { permission });
    }
  }
}

/** Tells whether a scope covers all that the choice picks, now or once more has been created. */
async function testOf(store: Store, choice: Choice): Promise<Test> {
  const named = choice.only.filter((id) => id !== wildcard);
  const candidates = (held: Scope) =>
    unique([anyOther, ...named, ...held.choices.flatMap(({ except }) => except)]);
  const picked = (held: Scope) => candidates(held).filter((id) => choice.has(id));

  switch (choice.type) {
    case 'territory': {
      const territories = byId(await store.territories.listValues());
      return (held) =>
        [...candidates(held), ...territories.keys()]
          .filter((id) => choice.has(...lineageOf(territories, id)))
          .every((id) => held.coversTerritory(id));
    }
    case 'team': {
      const teams = byId(await store.teams.values(named));
      return (held) =>
        picked(held).every((id) => {
          const team = teams.get(id);
          return team ? held.coversTeam(team) : held.picks('team', id);
        });
    }
    case 'resource': {
      const resources = byId(await store.resources.values(named));
      // It reaches the resource's work in each of its territories.
      const coversAllWork = (held: Scope, resourceId: string) => {
        const territoryIds = territoryIdsOf(resources.get(resourceId)?.memberships ?? []);
        const covers = (territoryId: string) =>
          held.coversAppointment({ territoryId, assignments: [{ resourceId }] });
        return territoryIds.length > 0 && territoryIds.every(covers);
      };
      return (held) =>
        picked(held).every((id) => held.picks('resource', id) || coversAllWork(held, id));
    }
  }
}
