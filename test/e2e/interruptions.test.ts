import { expect, test } from 'vitest';
import { useProduct } from '../support/product.ts';
import { home, newSite } from '../support/site.ts';

const product = useProduct({ environment: { SOLVE_SLICE_SECONDS: '0.05' } });

async function siteWithWork(count) {
  const site = await newSite(product);
  for (const name of ['r1', 'r2', 'r3']) await site.resource(name);
  const scattered = (index) => ({
    lat: home.lat + Math.sin(index) / 50,
    lng: home.lng + Math.cos(7 * index) / 50,
  });
  const names = Array.from({ length: count }, (_, index) => `a${index}`);
  await site.appointments(names, (index) => ({ durationMinutes: 10, location: scattered(index) }));
  await site.job({ maxSolveSeconds: 0.4 });
  return site;
}

test('a long solve goes in slices, each carrying on from the last', async () => {
  const site = await siteWithWork(60);
  let slices = 0;
  product.intercept = ({ functionName }, proceed) => {
    if (functionName === 'solve') slices++;
    return proceed();
  };
  const run = await product.run(site.id);
  expect(run.requests).toMatchObject([{ status: 'succeeded', after: { scheduled: 60 } }]);
  expect(slices).toBeGreaterThan(1);

  const { points } = await product.get(`/runs/${run.id}/requests/1/convergence`);
  const { search, after } = run.requests[0];
  expect(points[0].seconds).toBe(0);
  expect(points.at(-1)).toMatchObject({ seconds: search.seconds, unscheduled: 0 });
  expect(points.at(-1).cost).toBeGreaterThan(after.score.cost - 0.01);
});

test('every step can run twice, at the same time and again afterwards', async () => {
  const site = await siteWithWork(5);
  await site.job({
    periods: [
      { fromDay: 2, toDay: 2 },
      { fromDay: 3, toDay: 3 },
    ],
  });
  product.intercept = async ({ functionName }, proceed) => {
    if (functionName !== 'api') await Promise.all([proceed(), proceed()]);
    return proceed();
  };
  const run = await product.run(site.id);
  expect(run).toMatchObject({
    status: 'succeeded',
    outcome: { changes: { scheduled: 5, moved: 0 } },
  });
  expect(run.requests).toHaveLength(2);
});

test('a cancelled run writes nothing, mails nobody and frees its days', async () => {
  const site = await siteWithWork(1);
  const committing = product.pause('commit');
  const runId = await product.startRun(site.id);
  await committing.reached();
  const deletion = await product.call('DELETE', `/v1/scheduled-jobs/${site.id}`);
  expect(deletion.body.references).toEqual([{ type: 'unfinished run', id: runId }]);

  const cancelled = await product.post(`/runs/${runId}/cancel`);
  expect(cancelled).toMatchObject({ status: 'cancelled', requests: [{ status: 'cancelled' }] });
  committing.release();
  const next = await product.run(site.id);
  expect(next.requests[0].before.scheduled).toBe(0);
  expect(await product.get(`/runs/${runId}`)).toEqual(cancelled);
  expect(await product.mailsAbout(runId)).toEqual([]);
  expect((await product.call('POST', `/v1/runs/${next.id}/cancel`)).body.code).toBe('RUN_FINISHED');
});
