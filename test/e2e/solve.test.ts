import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { TINY_INSTANCE } from '../formats/tiny-instance.ts';
import { adminKey, useProduct } from '../support/product.ts';
import { daily, tangled, withTimes } from '../support/times.ts';

const product = useProduct();
const native = await readFile('examples/problem.json', 'utf8');

function fetchText(method, path, body?) {
  const headers = { authorization: `Bearer ${adminKey}` };
  return fetch(product.runtime.url + path, { method, headers, body }).then((reply) => reply.text());
}

test('a small problem is answered at once, in its own format', async () => {
  const { status, body } = await product.call('POST', '/v1/solve?seconds=1', native);
  expect(status).toBe(200);
  expect(body.visits.length).toBeGreaterThan(0);
  expect(await fetchText('POST', '/v1/solve', TINY_INSTANCE)).toMatch(/^Route #1: .*Cost /s);
});

test('a long solve is a run, started once, whose plan is fetched afterwards', async () => {
  const solving = product.pause('solve');
  const start = () =>
    product.call('POST', '/v1/solve?seconds=60', TINY_INSTANCE, { 'idempotency-key': 'k' });
  const { status, body } = await start();
  expect([status, body.trigger, (await start()).body.id]).toEqual([202, 'solve', body.id]);
  const planPath = `/v1/runs/${body.id}/plan`;
  expect((await product.call('GET', planPath)).body.code).toBe('NO_PLAN');

  solving.release();
  expect(await product.finished(body.id)).toMatchObject({
    status: 'succeeded',
    requests: [{ status: 'succeeded' }],
  });
  const costOf = (text) => /Cost.*/.exec(text)[0];
  expect(costOf(await fetchText('GET', planPath))).toBe(
    costOf(await fetchText('POST', '/v1/solve', TINY_INSTANCE)),
  );
});

test('a problem with very many choices of time is a run, however few its visits', async () => {
  const file = JSON.stringify(withTimes({ ...tangled(100, 200), parts: 6 }));
  const { status, body } = await product.call('POST', '/v1/solve?seconds=0', file);
  expect(status).toBe(202);
  await product.post(`/runs/${body.id}/cancel`);
});

test('long lists of times that seldom meet are solved within the call', async () => {
  const file = JSON.stringify(withTimes({ accessHours: daily(400) }, { horizons: daily(400) }));
  const { status, body } = await product.call('POST', '/v1/solve?seconds=0', file);
  expect([status, body.visits]).toMatchObject([200, [{ appointmentId: 'a' }]]);
});

test.each([
  [JSON.stringify(withTimes(tangled(1000, 1000))), 'overlap in over 20000 ways'],
  ['', 'empty'],
  ['{"resources": []}', 'appointments'],
  ['{"vehicles": [{"id": 1, "start": [0, 0]}], "shipments": [{}]}', 'shipments'],
  [
    JSON.stringify({
      ...JSON.parse(native),
      travel: { model: 'osrm', osrm: { url: 'http://127.0.0.1:1' } },
    }),
    'calls no server',
  ],
])('a bad problem is refused with its cause (case %#)', async (file, cause) => {
  const { status, body } = await product.call('POST', '/v1/solve', file);
  expect([status, body.detail]).toEqual([400, expect.stringContaining(cause)]);
});
