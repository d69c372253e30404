import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { solveFile } from '../../shared/runs/solve-file.ts';
import { useStore } from '../support/store.ts';

const table = useStore();
const file = readFileSync('examples/problem.json');

test('a small problem that is out of time becomes a run, which its key then keeps to', async () => {
  const workflow = { start: vi.fn<(id: string) => Promise<void>>().mockResolvedValue() };
  const order = { file, seconds: 0, idempotencyKey: 'once', ownerId: 'me' };
  const send = (changes) =>
    solveFile({ store: table.store, workflow }, { ...order, askedAt: Date.now(), ...changes });

  const { runId } = await send({ askedAt: Date.now() - 23_000 });
  expect(await send({})).toEqual({ runId });
  await expect(send({ seed: 2 })).rejects.toMatchObject({ code: 'IDEMPOTENCY_KEY_REUSED' });
  expect(await send({ idempotencyKey: 'another' })).toHaveProperty('answer');
  expect(workflow.start.mock.calls).toEqual([[runId]]);
});
