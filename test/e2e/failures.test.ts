import { expect, test } from 'vitest';
import { eventually, useProduct } from '../support/product.ts';
import { day, isScheduled, siteWithWork } from '../support/site.ts';

const product = useProduct();

function breakStep(name, applies = (_payload) => true) {
  product.intercept = ({ functionName, payload }, proceed) =>
    functionName === name && applies(payload)
      ? Promise.reject(new Error('the disk is on fire'))
      : proceed();
}

test('failed solves give one mail, and leave their sibling alone', async () => {
  const sites = [
    await siteWithWork(product),
    await siteWithWork(product),
    await siteWithWork(product),
  ];
  const names = ['North', 'South', 'East'];
  const groups = sites.map(({ id }, index) => ({ name: names[index], territoryIds: [id] }));
  await sites[0].job({ name: 'Nightly\r\nBcc: x@example.com', groups });
  breakStep('solve', ({ requestId }) => requestId !== '2');

  const run = await product.run(sites[0].id);
  expect(run.status).toBe('partial');
  expect(run.requests.map(({ status }) => status)).toEqual(['failed', 'succeeded', 'failed']);
  const appointments = await Promise.all(sites.map((site) => site.read('a')));
  expect(appointments.map(isScheduled)).toEqual([false, true, false]);

  const mail = await product.onlyMailAbout(run.id);
  expect(mail.to).toMatchObject([{ address: 'ops@example.com' }]);
  expect(mail.subject).toBe(
    '[Fieldwright] Scheduled job "Nightly Bcc: x@example.com" partly failed',
  );
  expect(mail.text).toContain(
    `Group "North", period of days 2 to 2 (${day(2)} to ${day(2)}), while solving`,
  );
  expect(mail.text).toContain('Group "East"');
  expect(mail.text).not.toContain('South');
  expect(mail.text).toMatch(/Cause: .*the disk is on fire\r?\nWhat to do: Run it again/);
  expect(mail.text).toContain(`${product.runtime.url}/runs/${run.id}`);
});

test.each([
  ['plan-run', 'failed'],
  ['snapshot', 'failed'],
  ['commit', 'failed'],
  ['plan-sweeps', 'partial'],
  ['finish-run', 'partial'],
])('a failure in %s ends the run as %s, with one mail', async (step, status) => {
  const site = await siteWithWork(product);
  breakStep(step);
  const run = await product.run(site.id);
  expect(run.status).toBe(status);
  expect((await product.onlyMailAbout(run.id)).text).toContain('the disk is on fire');
  expect(isScheduled(await site.read('a'))).toBe(status === 'partial');
});

test('the tick ends a run whose end nobody heard of', async () => {
  const site = await siteWithWork(product);
  let unheard = false;
  product.intercept = async ({ functionName }, proceed) => {
    if (functionName === 'finish-run') throw new Error('lost');
    if (functionName !== 'execution-ended') return proceed();
    unheard = true;
  };
  const runId = await product.startRun(site.id);
  await eventually(() => expect(unheard).toBe(true));
  await product.tick();
  expect((await product.get(`/runs/${runId}`)).status).toBe('partial');
  await product.onlyMailAbout(runId);
});

test("a run with no active territory tells the settings' recipients when it has none", async () => {
  const site = await siteWithWork(product, { failureRecipients: [] });
  await product.patch('/settings', { failureRecipients: ['admin@example.com'] });
  await product.patch(`/territories/${site.id}`, { active: false });
  const run = await product.run(site.id);
  expect(run).toMatchObject({ status: 'failed', failure: { code: 'NO_ACTIVE_TERRITORY' } });
  expect((await product.onlyMailAbout(run.id)).to).toMatchObject([
    { address: 'admin@example.com' },
  ]);
});
