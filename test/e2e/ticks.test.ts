import { afterEach, expect, test } from 'vitest';
import { useProduct } from '../support/product.ts';
import { day, isScheduled, newSite } from '../support/site.ts';

const product = useProduct();

async function dueTimes(site) {
  const { items } = await product.get(`/scheduled-jobs/${site.id}/runs`);
  return items.map((run) => run.dueAt).reverse();
}

afterEach(async () => {
  for (const { id } of (await product.get('/scheduled-jobs')).items) {
    await product.post(`/scheduled-jobs/${id}/deactivate`);
  }
});

test('a tick runs a job that is due, once, however often it is delivered', async () => {
  const site = await newSite(product);
  await site.resource('r');
  await site.appointment('a');
  const { nextFiringAt } = await site.job({ active: true });

  await product.tick(Date.parse(nextFiringAt) - 60_000);
  expect(await dueTimes(site)).toEqual([]);
  await Promise.all([product.tick(nextFiringAt), product.tick(nextFiringAt)]);
  await product.tick(nextFiringAt);
  expect(await dueTimes(site)).toEqual([nextFiringAt]);

  const [{ id }] = (await product.get(`/scheduled-jobs/${site.id}/runs`)).items;
  expect(await product.finished(id)).toMatchObject({ status: 'succeeded', trigger: 'schedule' });
  expect(isScheduled(await site.read('a'))).toBe(true);
  const next = (await product.get(`/scheduled-jobs/${site.id}`)).nextFiringAt;
  expect(Date.parse(next) - Date.parse(nextFiringAt)).toBe(86_400_000);
});

/** Ticks through a night in Los Angeles, after a first tick that brings the job up to that date. */
async function dueTimesOnNight(cron, date) {
  const site = await newSite(product);
  await site.job({ active: true, timeZone: 'America/Los_Angeles', schedule: { cron } });
  const evening = Date.parse(`${date}T06:00:00Z`);
  for (let minutes = 0; minutes <= 6 * 60; minutes += 15) {
    await product.tick(evening + minutes * 60_000);
  }
  return (await dueTimes(site)).slice(1);
}

test('a time that the spring clock change skips runs once, at the end of the gap', async () => {
  expect(await dueTimesOnNight('30 2 * * *', '2037-03-08')).toEqual(['2037-03-08T03:00:00-07:00']);
});

test('a time that the autumn clock change repeats runs once', async () => {
  expect(await dueTimesOnNight('30 1 * * *', '2037-11-01')).toEqual(['2037-11-01T01:30:00-07:00']);
});

test('after an outage a job catches up with one run, planned from the day it happens', async () => {
  const site = await newSite(product);
  await site.job({ active: true, periods: [{ fromDay: 0, toDay: 0 }] });
  await product.tick(`${day(9)}T12:00:00Z`);
  await product.tick(`${day(9)}T12:01:00Z`);
  const { items } = await product.get(`/scheduled-jobs/${site.id}/runs`);
  expect(items).toHaveLength(1);
  expect((await product.finished(items[0].id)).requests[0].horizon.from).toBe(day(9));
});

test("a one-off job fires once, at its time in the job's zone", async () => {
  const site = await newSite(product);
  await site.job({ active: true, timeZone: 'Asia/Tokyo', schedule: { at: `${day(3)}T09:00` } });
  await product.tick(`${day(3)}T00:00:00Z`);
  await product.tick(`${day(4)}T00:00:00Z`);
  expect(await dueTimes(site)).toEqual([`${day(3)}T09:00:00+09:00`]);
  expect((await product.get(`/scheduled-jobs/${site.id}`)).nextFiringAt).toBeNull();
});

test('only an active job fires', async () => {
  const site = await newSite(product);
  await site.job();
  const { nextFiringAt } = await product.post(`/scheduled-jobs/${site.id}/activate`);
  expect((await product.post(`/scheduled-jobs/${site.id}/deactivate`)).nextFiringAt).toBeNull();
  await product.tick(nextFiringAt);
  expect(await dueTimes(site)).toEqual([]);
});

test("a job that takes a deleted job's id does not list its runs", async () => {
  const site = await newSite(product);
  await site.job();
  const old = await product.run(site.id);
  await product.ok('DELETE', `/scheduled-jobs/${site.id}`);
  await site.job();
  const own = await product.run(site.id);
  expect((await product.get(`/scheduled-jobs/${site.id}/runs`)).items).toEqual([own]);
  expect(await product.get(`/runs/${old.id}`)).toEqual(old);
});
