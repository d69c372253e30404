import { expect, test } from 'vitest';
import { eventually, useProduct } from '../support/product.ts';
import { isScheduled, newSite, siteWithWork } from '../support/site.ts';

// Without this setting the solver's thread dies as it loads.
const crashingSolver = { environment: { SOLVE_SLICE_SECONDS: '' } };

const product = useProduct({});

test('everything is still there after a restart', async () => {
  const site = await newSite(product);
  const before = await site.appointment('a');
  await product.restart();
  expect(await site.read('a')).toEqual(before);
});

test('a run that a restart interrupts is resumed by the next tick', async () => {
  const site = await siteWithWork(product);
  const committing = product.pause('commit');
  const runId = await product.startRun(site.id);
  await committing.reached();
  await product.restart();
  await product.tick();
  expect((await product.finished(runId)).status).toBe('succeeded');
  await eventually(async () => expect(isScheduled(await site.read('a'))).toBe(true));
});

test('a solver that keeps crashing is started three times, and then there is an alert', async () => {
  await product.restart(crashingSolver);
  const site = await siteWithWork(product);
  const { body, headers } = await product.call('POST', `/v1/scheduled-jobs/${site.id}/runs`);
  expect((await product.finished(body.id)).status).toBe('failed');
  expect(product.logged({ functionName: 'solve', errorType: 'Runtime.ExitError' })).toHaveLength(3);
  await eventually(() => expect(product.logged({ RunsFailed: 1 })).toHaveLength(1));
  await eventually(async () => expect(await product.mailsAbout(body.id)).toHaveLength(1));
  expect(await product.firstLogged({ runId: body.id, message: 'Request given up' })).toMatchObject({
    correlationId: headers.get('correlation-id'),
    errorType: 'Runtime.ExitError',
  });
});

test('a mail that cannot be sent is sent later', async () => {
  const site = await siteWithWork(product);
  await product.patch(`/territories/${site.id}`, { active: false });
  await product.restart({ environment: { MAIL_FROM: 'not an address' } });
  let finishing = Promise.resolve();
  product.intercept = ({ functionName }, proceed) =>
    functionName === 'finish-run' ? (finishing = proceed()) : proceed();
  const run = await product.run(site.id);
  await finishing;
  expect(await product.mailsAbout(run.id)).toEqual([]);
  expect(product.refusedCalls.splice(0)).toMatchObject([{ action: 'ses:SendEmail' }]);

  await product.restart();
  await product.tick();
  await product.onlyMailAbout(run.id);
});
