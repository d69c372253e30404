import { notFound, Refusal } from '../domain/errors.ts';
import type { Actor } from '../domain/history.ts';
import { withFence } from '../store/fence.ts';
import { passGates } from '../store/gates.ts';
import { relink } from '../store/links.ts';
import type { Store } from '../store/store.ts';
import { asOneEdit } from './one-edit.ts';
import { checkPrecondition, type Precondition } from './precondition.ts';
import type { RecordType, Reference } from './record-type.ts';

export function deleteRecord<Input, Value>(
  store: Store,
  type: RecordType<Input, Value>,
  id: string,
  { actor, ...precondition }: Precondition & { actor: Actor },
): Promise<void> {
  if (type.builtIn?.(id)) {
    throw new Refusal('BUILT_IN', `The ${type.noun} "${id}" is built in, and always exists.`);
  }
  const collection = type.collection(store);
  return withFence(store, async (fence) => {
    const stored = await collection.get(id);
    if (!stored) throw notFound(type.noun, id);
    checkPrecondition(precondition, type.noun, stored.version);
    const { value } = stored;

    const gatesToShut = type.references?.gates(value) ?? [];
    const gatesToPass = (type.gates?.(id, value) ?? []).filter((g) => !gatesToShut.includes(g));
    const gateChecks = await passGates(store, gatesToPass);
    await fence.shut(gatesToShut);
    const references = (await type.references?.find(store, value)) ?? [];
    if (references.length > 0) throw stillReferenced(type.noun, id, references);

    await fence.commit(
      asOneEdit([
        collection.delete(id, stored),
        ...relink(type.links?.(store, value) ?? [], []),
        ...gateChecks,
        ...((await type.prepareDeletion?.(store, value)) ?? []),
        ...((await type.trail?.(store, { id, before: value, action: 'deleted' }, actor)) ?? []),
      ]),
    );
  });
}

function stillReferenced(noun: string, id: string, references: Reference[]): Refusal {
  const named = references.map((reference) => `${reference.type} "${reference.id}"`).join(', ');
  return new Refusal('STILL_REFERENCED', `The ${noun} "${id}" is still referred to by ${named}.`, {
    references,
  });
}
