import type { AppointmentInput } from '../domain/appointment.ts';
import { outOfScope } from './permissions.ts';
import { checkMentions } from './scopes-appointments.ts';
import type { ScopedCall } from './scopes-guards.ts';
import type { Scope } from './scopes.ts';

/** Offers come from all of a territory's members, so having the work in scope is not enough. */
export function requireBookable(scope: Scope, work: { id: string; territoryId: string }): void {
  if (!scope.coversTerritory(work.territoryId)) throw outOfScope('appointment', work.id);
}

/** Checks the work, stored or not, that a search for offers is about. */
export async function requireSearchable(
  call: ScopedCall,
  subjects: { appointmentId?: string; appointment?: AppointmentInput }[],
): Promise<void> {
  const { store, scope } = call;
  if (scope.isEverything) return;
  const ids = subjects.flatMap(({ appointmentId }) => appointmentId ?? []);
  for (const work of await store.appointments.values(ids)) requireBookable(scope, work);
  for (const { appointment } of subjects) if (appointment) await checkMentions(call, appointment);
}
