import { expect, test } from 'vitest';
import { runCreation } from '../../shared/runs/create-run.ts';
import { supervise } from '../../shared/runs/supervise.ts';
import { useStore } from '../support/store.ts';

const table = useStore();

test('a run whose execution will not start fails in the end, with a notice', async () => {
  const { store } = table;
  const run = { id: 'run', trigger: 'manual', timeZone: 'UTC', status: 'queued' };
  await store.write(await runCreation(store, run, { failureRecipients: ['ops@example.com'] }));
  const workflow = {
    describe: () => Promise.resolve(undefined),
    start: () => Promise.reject(new Error('access denied')),
  };

  for (let tick = 1; tick < 5; tick++) {
    await expect(supervise(store, workflow, 'run')).rejects.toThrow('access denied');
  }
  await supervise(store, workflow, 'run');
  expect((await store.runs.get('run')).value).toMatchObject({
    status: 'failed',
    failure: { code: 'NOT_STARTED', cause: expect.stringContaining('access denied') },
  });
  expect(await store.notices.listValues()).toMatchObject([{ recipients: ['ops@example.com'] }]);
  expect(await store.activeRuns.listValues()).toEqual([]);
});
