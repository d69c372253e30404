import { guarded } from '../access/scopes-guards.ts';
import { resourceGuard } from '../access/scopes-workforce.ts';
import { RetryableError } from '../domain/errors.ts';
import type { Resource } from '../domain/resource.ts';
import { distinctWrites } from '../records/one-edit.ts';
import { preparing, resources } from '../records/resources.ts';
import { draftSave, type Save, type Saved } from '../records/save.ts';
import type { Upheaval } from '../records/upheaval.ts';
import { withFence } from '../store/fence.ts';
import type { Write } from '../store/item.ts';
import type { Store } from '../store/store.ts';
import { shutter, toUnschedule, unscheduleWrites, type Caller } from './unschedule.ts';

/**
 * Saves a resource together with what that does to its work and its absences. `bodyFor` makes the
 * body from the resource as it stands.
 */
export function saveResource(
  store: Store,
  save: Save & Caller,
  bodyFor: (resource: Resource) => unknown = () => save.body,
): Promise<Saved<Resource>> {
  // Most changes touch nothing else, and a fence would hold up the whole territory for them.
  let needsFence = false;
  return withFence(store, async (fence) => {
    const shut = shutter(fence);
    const knockOn: Write[] = [];
    async function settle({ stranded, absenceWrites, conditions }: Upheaval): Promise<Write[]> {
      const leaving = toUnschedule(stranded, save);
      if (leaving.length + absenceWrites.length === 0) return conditions;
      if (!needsFence) {
        needsFence = true;
        throw new RetryableError('This change needs a fence.');
      }
      knockOn.push(...absenceWrites, ...(await unscheduleWrites(store, leaving, save.actor, shut)));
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
