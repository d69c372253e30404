import { invalid } from '../domain/errors.ts';
import type { Store } from '../store/store.ts';
import { outOfScope } from './permissions.ts';
import type { Scope } from './scopes.ts';

// Checks of the ids that a caller names. A record that does not exist is left for the route to
// refuse in its usual way.

export function requireTerritory(scope: Scope, id: string): void {
  if (!scope.coversTerritory(id)) throw outOfScope('territory', id);
}

/** For a filter that means every territory when it is left out: it then means the caller's own. */
export function territoriesWithin(scope: Scope, ids: string[] | undefined): string[] | undefined {
  for (const id of ids ?? []) requireTerritory(scope, id);
  return ids ?? (scope.isEverything ? undefined : scope.territoryIds);
}

/** The same, where there has to be at least one. */
export function extentWithin<Extent extends { territoryIds?: string[] }>(
  scope: Scope,
  extent: Extent,
): Extent {
  const territoryIds = territoriesWithin(scope, extent.territoryIds);
  if (territoryIds?.length === 0) {
    throw invalid([{ path: 'territoryIds', message: 'Your roles cover no whole territory' }]);
  }
  return { ...extent, territoryIds };
}

export async function requireResources(store: Store, scope: Scope, ids: string[]): Promise<void> {
  if (scope.isEverything) return;
  const foreign = (await store.resources.values(ids)).find((each) => !scope.coversResource(each));
  if (foreign) throw outOfScope('resource', foreign.id);
}

export async function requireAppointments(store: Store, scope: Scope, ids: string[]) {
  if (scope.isEverything) return;
  for (const each of await store.appointments.values(ids)) requireAppointment(scope, each);
}

export function requireAppointment(
  scope: Scope,
  appointment: { id: string } & Parameters<Scope['coversAppointment']>[0],
): void {
  if (!scope.coversAppointment(appointment)) throw outOfScope('appointment', appointment.id);
}
