import { expect, test } from 'vitest';
import { settingsFrom } from '../../cli/serve-settings.ts';
import { listen, ticketFor } from '../support/listener.ts';
import { useProduct } from '../support/product.ts';
import { siteWithWork } from '../support/site.ts';

const product = useProduct();

test('health shows the last tick', async () => {
  const health = async () => (await product.call('GET', '/health')).body;
  expect(await health()).toEqual({ status: 'ok', lastTickAt: null, ticking: false });
  const before = Date.now() - 1000;
  await product.tick();
  const { lastTickAt, ticking } = await health();
  expect(ticking).toBe(true);
  expect(Date.parse(lastTickAt)).toBeGreaterThanOrEqual(before);
});

test('calls at the same time each log their own id, operation and code', async () => {
  const calls = [
    ['getSettings', 'OK', product.call('GET', '/v1/settings')],
    ['getResource', 'NOT_FOUND', product.call('GET', '/v1/resources/nobody')],
    [
      'unrouted',
      'UNAUTHENTICATED',
      product.call('GET', '/v1/runs', undefined, { authorization: '' }),
    ],
  ];
  for (const [operation, code, reply] of calls) {
    const { headers, status } = await reply;
    const line = await product.firstLogged({ correlationId: headers.get('correlation-id') });
    expect(line).toMatchObject({ operation, code, status });
  }
});

test("a socket's events log their operation and code too", async () => {
  const client = await listen(await ticketFor(product));
  await client.ask('{');
  client.socket.close();
  const event = { operation: 'live-socket', eventType: 'MESSAGE', code: 'MALFORMED_JSON' };
  expect(await product.firstLogged(event)).toHaveProperty('correlationId');
});

test('one id leads from a tick to the commit', async () => {
  const site = await siteWithWork(product, { active: true });
  await product.tick(site.savedJob.nextFiringAt);
  const { runId, correlationId } = await product.firstLogged({
    message: 'Run created',
    jobId: site.id,
  });
  for (const operation of ['tick', 'plan-run', 'snapshot', 'solve', 'commit', 'finish-run']) {
    await product.firstLogged({ correlationId, operation, message: 'Step ended', code: 'OK' });
  }
  expect(product.logged({ runId }).filter((line) => line.correlationId !== correlationId)).toEqual(
    [],
  );
  await product.firstLogged({ RunsFinished: 1 });
  await product.patch(`/scheduled-jobs/${site.id}`, { active: false });
});

test('retention has defaults, and goes by the clock rather than the event', async () => {
  const defaults = { runDays: 90, scenarioDays: 30, historyDays: 'forever' };
  expect(await product.get('/settings/retention')).toEqual(defaults);
  const tooShort = await product.call('PATCH', '/v1/settings/retention', { runDays: 0 });
  expect(tooShort.body.errors).toMatchObject([{ path: 'runDays' }]);
  await product.patch('/settings/retention', { runDays: 7, historyDays: 30 });
  const runs = await product.get('/runs');
  await product.tick(Date.now() + 400 * 86_400_000);
  expect(await product.get('/runs')).toEqual(runs);
});

test('every faulty setting is named at the start, and its value is not', () => {
  const faulty = {
    FIELDWRIGHT_ADMIN_KEY: 'hunter2',
    FIELDWRIGHT_SMTP_URL: 'smtp:hunter2',
    FIELDWRIGHT_MAIL_FROM: 'Plans <hunter2@example.com>',
    FIELDWRIGHT_PUBLIC_URL: 'hunter2.example.com',
    FIELDWRIGHT_MAP_TILE_URL: 'https://hunter2.example.com/{z}.png',
  };
  const lines = Object.keys(faulty).map((name) => `${name} must (?!.*hunter2).*`);
  expect(() => settingsFrom(faulty)).toThrow(new RegExp(`^${lines.join('\n')}$`));
  const empty = Object.fromEntries(Object.keys(faulty).map((name) => [name, '']));
  expect(settingsFrom(empty)).toEqual({ mapTileUrl: '' });
});
