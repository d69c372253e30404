import { expect, test } from 'vitest';
import { Draft } from '../../shared/store/draft.ts';
import { passGates } from '../../shared/store/gates.ts';
import { useStore } from '../support/store.ts';

const table = useStore();

async function listOf(name, ids) {
  const { store } = table;
  await store.write(ids.map((id) => store.runIdsOf(name).overwrite(id, id)));
  const draft = new Draft(store);
  return { draft, real: store.runIdsOf(name), drafted: draft.store.runIdsOf(name) };
}

test('a draft reads as if its writes had been made, and comes to one write for each item', async () => {
  const { draft, real, drafted } = await listOf('edited', ['a', 'c', 'd']);
  await draft.write([drafted.delete('a'), drafted.put('b', 'first', undefined)]);
  await draft.write([drafted.put('b', 'b', await drafted.get('b'))]);
  expect(await drafted.listValues({ limit: 2 })).toEqual(['b', 'c']);
  expect(await drafted.listValues({ after: 'd', descending: true })).toEqual(['c', 'b']);
  expect(await real.listValues()).toEqual(['a', 'c', 'd']);
  await table.store.write(draft.writes);
  expect(await real.listValues()).toEqual(['b', 'c', 'd']);
});

test('reads at the same moment make one trip, and gates make none', async () => {
  const { draft, drafted } = await listOf('batched', ['a', 'b']);
  await Promise.all([drafted.get('a'), drafted.get('b'), drafted.get('missing')]);
  await drafted.getMany(['a', 'missing']);
  await passGates(draft.store, ['north']);
  expect([draft.reads.trips, [...draft.gates]]).toEqual([1, ['north']]);
});

test.each([
  ['an item', (list) => list.get('new')],
  ['a list', (list) => list.list()],
])('it notices when %s that it read has changed', async (name, read) => {
  const { draft, real, drafted } = await listOf(name, ['a']);
  await read(drafted);
  expect(await draft.reads.areCurrent()).toBe(true);
  await table.store.write([real.overwrite('new', 'new')]);
  expect(await draft.reads.areCurrent()).toBe(false);
});
