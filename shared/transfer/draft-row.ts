import type { Rights } from '../access/permissions.ts';
import { guarded } from '../access/scopes-guards.ts';
import type { Actor } from '../domain/history.ts';
import type { Kind, RecordRow } from '../formats/tables/index.ts';
import { mergePatch } from '../records/merge-patch.ts';
import { draftSave, type Save } from '../records/save.ts';
import type { Write } from '../store/item.ts';
import type { Store } from '../store/store.ts';
import type { ImportOptions } from './import-schemas.ts';
import { importables } from './kinds.ts';

export interface Import {
  kind: Kind;
  options: ImportOptions;
  actor: Actor;
  rights: Rights;
}

/** What a PATCH of the row would write, or a PUT if the record is new. It throws what they would. */
export async function draftRow(store: Store, order: Import, row: RecordRow) {
  const { kind, actor, options, rights } = order;
  const { id } = row;
  const importable = importables[kind];
  const call = { store, rights, scope: rights.require(`${kind}.write`) };
  const caller = { actor, stranded: options.stranded, within: call };
  const knockOn: Write[] = [];
  const adapted = {
    ...importable.type,
    ...(importable.preparing && { prepare: importable.preparing(caller, knockOn) }),
    ...(importable.trailOfAll && { trail: undefined }),
  };
  const type = await guarded(adapted, importable.guard, call, id);
  const stored = await type.collection(store).get(id);
  const { fields, warning } = (stored &&
    importable.spare?.(row.fields, stored.value, row.emptied)) ?? {
    fields: row.fields,
  };
  const save: Save = stored
    ? { id, actor, force: options.force, mode: 'merge', body: fields }
    : { id, actor, force: options.force, mode: 'replace', body: mergePatch({}, fields) };
  const { saved, writes } = await draftSave(store, type, save, stored);
  return {
    before: stored?.value,
    after: saved.value,
    writes: [...writes, ...knockOn],
    warning: warning ?? importable.doubt?.(saved.value),
  };
}
