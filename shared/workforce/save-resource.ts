import { z } from 'zod';
import { guarded, type ScopedCall } from '../access/scopes-guards.ts';
import { resourceGuard } from '../access/scopes-workforce.ts';
import { unscheduled } from '../dispatch/withdraw.ts';
import { Refusal, RetryableError } from '../domain/errors.ts';
import type { Actor } from '../domain/history.ts';
import type { Resource } from '../domain/resource.ts';
import { hasBegun } from '../domain/status.ts';
import { distinctWrites } from '../records/one-edit.ts';
import { preparing, resources } from '../records/resources.ts';
import { draftSave, type Save, type Saved } from '../records/save.ts';
import { refuseFor, refuseStranded, type Stranded } from '../records/stranded-work.ts';
import type { Upheaval } from '../records/upheaval.ts';
import { confirmUnchanged, editWrites } from '../schedule/edit-schedule.ts';
import { withFence } from '../store/fence.ts';
import { resourceGate, territoryGate } from '../store/gates.ts';
import type { Write } from '../store/item.ts';
import type { Store } from '../store/store.ts';

export const strandedSchema = z
  .enum(['refuse', 'unschedule', 'keep'])
  .describe('What becomes of scheduled work that the change strands. Left out, it is refused.');

export interface ResourceSave extends Save {
  stranded?: z.output<typeof strandedSchema>;
  /** The rights that the change must keep within. */
  within: ScopedCall;
}

/**
 * Saves a resource together with what that does to its work and its absences. `bodyFor` makes the
 * body from the resource as it stands.
 */
export function saveResource(
  store: Store,
  save: ResourceSave,
  bodyFor: (resource: Resource) => unknown = () => save.body,
): Promise<Saved<Resource>> {
  // Most changes touch nothing else, and a fence would hold up the whole territory for them.
  let needsFence = false;
  return withFence(store, async (fence) => {
    const shutGates = new Set<string>();
    async function shut(gates: string[]): Promise<Write[]> {
      await fence.shut(gates.filter((gate) => !shutGates.has(gate)));
      for (const gate of gates) shutGates.add(gate);
      return [];
    }

    const knockOn: Write[] = [];
    async function settle({ stranded, absenceWrites, conditions }: Upheaval): Promise<Write[]> {
      const leaving = toUnschedule(stranded, save);
      if (leaving.length + absenceWrites.length === 0) return conditions;
      if (!needsFence) {
        needsFence = true;
        throw new RetryableError('This change needs a fence.');
      }
      await shut(leaving.flatMap(gatesOf));
      knockOn.push(...absenceWrites, ...(await unschedule(store, leaving, save.actor)));
      return conditions;
    }

    const settling = { ...resources, prepare: preparing(settle) };
    const type = await guarded(settling, resourceGuard, save.within, save.id);
    const stored = await store.resources.get(save.id);
    const edit = stored ? { ...save, body: bodyFor(stored.value) } : save;
    const guard = needsFence ? shut : undefined;
    const { saved, writes } = await draftSave(store, type, edit, stored, guard);
    if (needsFence) {
      // The resource's own writes keep their conditions, so they go first and decide.
      const rest = distinctWrites([...writes, ...knockOn]).filter((each) => !writes.includes(each));
      await fence.commit(rest, writes);
    } else if (writes.length > 0) {
      await store.write(writes);
    }
    return saved;
  });
}

function toUnschedule(work: Stranded[], { stranded = 'refuse', within }: ResourceSave): Stranded[] {
  if (stranded === 'refuse') refuseStranded(work);
  const dispatching = within.rights.scope('appointments.dispatch');
  if (!work.every(({ stored }) => dispatching.coversAppointment(stored.value))) {
    throw new Refusal('FORBIDDEN', 'This would strand work that your roles do not let you move.');
  }
  if (stranded !== 'unschedule') return [];
  const begun = work.filter(({ stored }) => hasBegun(stored.value.status));
  const advice = 'Set it back first, or use ?stranded=keep.';
  refuseFor(begun, 'WORK_BEGUN', 'unschedule work that has begun', advice);
  return work;
}

/** A crew's work leaves the others' calendars too. */
function gatesOf({ stored: { value } }: Stranded): string[] {
  const crew = value.assignments.map(({ resourceId }) => resourceGate(resourceId));
  return [territoryGate(value.territoryId), ...crew];
}

async function unschedule(store: Store, work: Stranded[], actor: Actor): Promise<Write[]> {
  const edits = work.map(({ stored }) => ({
    stored,
    next: unscheduled(stored.value),
    action: 'unscheduled' as const,
  }));
  await confirmUnchanged(store, edits);
  return (await editWrites(store, edits, actor)).writes;
}
