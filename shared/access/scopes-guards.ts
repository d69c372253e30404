import type { Edit, RecordType } from '../records/record-type.ts';
import type { Store } from '../store/store.ts';
import { outOfScope, type Authority } from './permissions.ts';

export type ScopedCall = Authority & { store: Store };

/** Which records of one kind lie within a scope, and which changes keep within it. */
export interface RecordGuard<Input, Value> {
  covers(call: ScopedCall, value: Value): boolean | Promise<boolean>;
  /** Refuses what the record would become. What it was is known to be covered. */
  checkEdit(call: ScopedCall, edit: Edit<Input, Value>): void | Promise<void>;
  checkDeletion?(call: ScopedCall, value: Value): void | Promise<void>;
}

/** The same kind of record, judged on the very version that each write replaces. */
export async function guarded<Input, Value>(
  type: RecordType<Input, Value>,
  guard: RecordGuard<NoInfer<Input>, NoInfer<Value>> | undefined,
  call: ScopedCall,
  id: string,
): Promise<RecordType<Input, Value>> {
  if (!guard || call.rights.isAdmin) return type;
  const requireCovered = async (value?: Value) => {
    if (value && !(await guard.covers(call, value))) throw outOfScope(type.noun, id);
  };
  // Refusals that come before an edit is prepared would tell of the record too.
  await requireCovered((await type.collection(call.store).get(id))?.value);
  return {
    ...type,
    async prepare(store, edit) {
      await requireCovered(edit.previous);
      await guard.checkEdit(call, edit);
      return type.prepare(store, edit);
    },
    async prepareDeletion(store, value) {
      await requireCovered(value);
      await guard.checkDeletion?.(call, value);
      return (await type.prepareDeletion?.(store, value)) ?? [];
    },
  };
}
