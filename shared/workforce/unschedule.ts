import { z } from 'zod';
import type { ScopedCall } from '../access/scopes-guards.ts';
import { unscheduled } from '../dispatch/withdraw.ts';
import { Refusal } from '../domain/errors.ts';
import type { Actor } from '../domain/history.ts';
import type { Permission } from '../domain/permission.ts';
import { hasBegun } from '../domain/status.ts';
import {
  refuseFor,
  refuseOrphans,
  refuseStranded,
  type Stranded,
} from '../records/stranded-work.ts';
import { confirmUnchanged, editWrites } from '../schedule/edit-schedule.ts';
import type { Fence } from '../store/fence.ts';
import { resourceGate, territoryGate } from '../store/gates.ts';
import type { Write } from '../store/item.ts';
import type { Store } from '../store/store.ts';

export const strandedSchema = z
  .enum(['refuse', 'unschedule', 'keep'])
  .describe('What becomes of scheduled work that the change strands. Left out, it is refused.');

export interface Caller {
  actor: Actor;
  stranded?: z.output<typeof strandedSchema>;
  /** The rights that the change must keep within. */
  within: ScopedCall;
}

export type Shut = (gates: string[]) => Promise<Write[]>;

/** Shuts each gate once, however often it is named. A shut gate needs no checks. */
export function shutter(fence: Fence): Shut {
  const shut = new Set<string>();
  return async (gates) => {
    const fresh = gates.filter((gate) => !shut.has(gate));
    for (const gate of fresh) shut.add(gate);
    await fence.shut(fresh);
    return [];
  };
}

/** Which of the stranded work the caller wants unscheduled. Without their word, it is refused. */
export function toUnschedule(
  work: Stranded[],
  { stranded = 'refuse', within }: Caller,
): Stranded[] {
  function demand(permission: Permission, verb: string): void {
    const scope = within.rights.scope(permission);
    if (work.every(({ stored }) => scope.coversAppointment(stored.value))) return;
    throw new Refusal(
      'FORBIDDEN',
      `This would strand work that your roles do not let you ${verb}.`,
    );
  }

  // The refusals below list the work.
  demand('appointments.read', 'see');
  if (stranded === 'refuse') refuseStranded(work);
  refuseOrphans(work);
  demand('appointments.dispatch', 'move');
  if (stranded !== 'unschedule') return [];
  const begun = work.filter(({ stored }) => hasBegun(stored.value.status));
  const advice = 'Set it back first, or use ?stranded=keep.';
  refuseFor(begun, 'WORK_BEGUN', 'unschedule work that has begun', advice);
  return work;
}

/** A crew's work leaves the calendars of the whole crew. */
export async function unscheduleWrites(
  store: Store,
  work: Stranded[],
  actor: Actor,
  shut: Shut,
): Promise<Write[]> {
  const distinct = [...new Map(work.map(({ stored }) => [stored.value.id, stored])).values()];
  await shut(
    distinct.flatMap(({ value }) => [
      territoryGate(value.territoryId),
      ...value.assignments.map(({ resourceId }) => resourceGate(resourceId)),
    ]),
  );
  const edits = distinct.map((stored) => ({
    stored,
    next: unscheduled(stored.value),
    action: 'unscheduled' as const,
  }));
  await confirmUnchanged(store, edits);
  return (await editWrites(store, edits, actor)).writes;
}
