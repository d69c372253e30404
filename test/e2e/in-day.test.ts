import { expect, test } from 'vitest';
import { useProduct } from '../support/product.ts';
import { at, everyDay, expectNoDoubleBooking, home, newSite, north } from '../support/site.ts';

const product = useProduct();

const began = Math.floor(Date.now() / 60_000) * 60_000;

/** A zone in which the clocks show this hour. Etc/GMT names have the opposite sign. */
function zoneAt(hour) {
  const offset = ((hour - new Date(began).getUTCHours() + 36) % 24) - 12;
  return `Etc/GMT${offset > 0 ? '-' : '+'}${Math.abs(offset)}`;
}

const inMinutes = (minutes) => new Date(began + minutes * 60_000).toISOString();
const startOf = ({ assignments }) => (Date.parse(assignments[0].start) - began) / 60_000;

/** A territory in which it is between 12:00 and 13:00, with hours from 07:00 to 20:00. */
async function newDay(hour = 12) {
  const site = await newSite(product, { timeZone: zoneAt(hour) });
  const workingHours = [{ days: everyDay, start: '07:00', end: '20:00' }];
  const order = { inDay: true, territoryIds: [site.id], maxSolveSeconds: 0.1 };
  const start = async (fields = {}) => (await product.post('/runs', { ...order, ...fields })).id;
  return {
    ...site,
    start,
    resource: (name, fields = {}) => site.resource(name, { workingHours, ...fields }),
    visit: (name, resource, minutes, fields = {}) =>
      site.appointment(
        name,
        { ...site.on(resource, inMinutes(minutes)), ...fields },
        '?force=true',
      ),
    holderOf: async (name) => (await site.visits(name))[0]?.split(' ')[0],
    async replan(fields = {}) {
      const run = await product.finished(await start(fields));
      expect(run).toMatchObject({ status: 'succeeded', inDay: true });
      return run;
    },
  };
}

const noChanges = { scheduled: 0, moved: 0, unscheduled: 0 };

test('a job every 15 minutes keeps begun work, and plans missed work again after it', async () => {
  const day = await newDay();
  await day.resource('r');
  const done = await day.visit('done', 'r', -240, { status: 'completed' });
  await day.visit('missed', 'r', -150);
  const begun = await day.visit('begun', 'r', -30, { status: 'onSite', location: north(10) });
  const tomorrow = await day.visit('tomorrow', 'r', 24 * 60);
  const job = await day.job({
    inDay: true,
    active: true,
    periods: undefined,
    timeZone: zoneAt(12),
    schedule: { cron: '*/15 * * * *' },
    maxSolveSeconds: 0.1,
  });

  async function fire(minutesLater) {
    await product.tick(Date.parse(job.nextFiringAt) + minutesLater * 60_000);
    const [{ id }] = (await product.get(`/scheduled-jobs/${day.id}/runs`)).items;
    return product.finished(id);
  }
  const first = await fire(0);
  expect(first).toMatchObject({ status: 'succeeded', trigger: 'schedule', inDay: true });
  expect(startOf(await day.read('missed'))).toBe(30 + 18);
  for (const kept of [done, begun, tomorrow]) {
    expect(await product.get(`/appointments/${kept.id}`)).toEqual(kept);
  }

  const second = await fire(15);
  expect(second.id).not.toBe(first.id);
  expect(second.outcome.changes).toEqual(noChanges);
  await product.post(`/scheduled-jobs/${day.id}/deactivate`);
});

test('people start from a fresh position, or else from their last completed visit', async () => {
  const day = await newDay();
  for (const name of ['visited', 'reported', 'stale']) await day.resource(name);
  await day.visit('done', 'visited', -120, { status: 'completed', location: north(30) });
  const report = (name, location, minutes) =>
    product.put(`/resources/${day.idOf(name)}/position`, {
      location,
      reportedAt: inMinutes(minutes),
    });
  await report('reported', north(-30), -5);
  await report('stale', north(60), -30);
  const soon = { start: inMinutes(0), end: inMinutes(20) };
  await day.appointment('north', { location: north(30), arrivalWindow: soon });
  await day.appointment('south', { location: north(-30), arrivalWindow: soon });
  await day.appointment('far', { location: north(60), arrivalWindow: soon });

  await day.replan();
  const holders = await Promise.all(['north', 'south', 'far'].map(day.holderOf));
  expect(holders).toEqual(['visited', 'reported', undefined]);
});

test('nothing goes before a journey under way, and a late one takes its time from now', async () => {
  const day = await newDay();
  await day.resource('early');
  await day.resource('late');
  await day.visit('ahead', 'early', 60, { status: 'travelling' });
  const overdue = await day.visit('overdue', 'late', -90, { status: 'travelling' });
  for (const name of ['early', 'late']) {
    await day.appointment(name, { durationMinutes: 10, requiredResourceIds: [day.idOf(name)] });
  }
  await day.replan();
  expect(startOf(await day.read('early'))).toBe(120);
  expect(startOf(await day.read('late'))).toBeGreaterThanOrEqual(60);
  expect(await day.read('overdue')).toEqual(overdue);
});

test('the time between the parts of begun work is free', async () => {
  const day = await newDay();
  await day.resource('r');
  const assignments = [-180, 180].flatMap((start) => day.on('r', inMinutes(start)).assignments);
  const split = { durationMinutes: 120, maxPartMinutes: 60, status: 'onSite', assignments };
  await day.appointment('long', split);
  await day.visit('between', 'r', 60, { dueDate: inMinutes(150) });
  await day.replan();
  expect((await day.read('between')).assignments).toHaveLength(1);
});

test('late dispatched work keeps its resource, turn and status, and pinned work its time', async () => {
  const day = await newDay();
  await day.resource('r');
  await day.resource('nearer', { home: north(10) });
  const pinned = await day.visit('pinned', 'r', -200, { pinned: true });
  const told = { status: 'contacted', location: north(10) };
  const first = await day.visit('first', 'r', -10, told);
  await day.visit('second', 'r', 55, { ...told, status: 'dispatched', durationMinutes: 10 });
  const inTime = await day.visit('in-time', 'r', 200, told);

  await day.replan();
  const [delayed, next] = [await day.read('first'), await day.read('second')];
  expect(delayed).toMatchObject({ status: 'contacted', statusTimes: first.statusTimes });
  expect(await day.holderOf('first')).toBe('r');
  expect(startOf(delayed)).toBeGreaterThan(18);
  expect(next.status).toBe('dispatched');
  expect(startOf(next)).toBe(startOf(delayed) + 60);
  expect(await day.read('in-time')).toEqual(inTime);
  expect(await day.read('pinned')).toEqual(pinned);
});

test('a promise is rescued if it can be, met late if not, and never dropped', async () => {
  const day = await newDay();
  const skills = [{ id: 'gas' }];
  await day.resource('busy', { skills });
  await day.resource('free');
  await day.visit('long', 'busy', -60, { status: 'onSite', durationMinutes: 180 });
  const window = (from, to) => ({ arrivalWindow: { start: inMinutes(from), end: inMinutes(to) } });
  await day.visit('rescued', 'busy', 30, window(0, 60));
  const missed = await day.visit('missed', 'busy', -200, window(-210, -180));
  await day.visit('unreachable', 'busy', 40, { ...window(0, 50), skills });
  const hopeless = await day.visit('hopeless', 'busy', -280, {
    confirmed: true,
    dueDate: inMinutes(-100),
  });

  await day.replan();
  const rescued = await day.read('rescued');
  expect(await day.holderOf('rescued')).toBe('free');
  expect(startOf(rescued)).toBeLessThanOrEqual(60);
  const late = await day.read('missed');
  expect(startOf(late)).toBeGreaterThan(0);
  expect(startOf(late)).toBeLessThan(120);
  expect(late.arrivalWindow).toEqual(missed.arrivalWindow);
  expect(startOf(await day.read('unreachable'))).toBe(120);
  expect(await day.read('hopeless')).toEqual(hopeless);
  expectNoDoubleBooking(await day.readAll());
});

test('the morning counts towards daily limits, and its break is not taken again', async () => {
  const day = await newDay();
  const breaks = [{ durationMinutes: 120, earliestStart: '07:00', latestStart: '07:30' }];
  await day.resource('r', { limits: { visitsPerDay: 2 }, breaks });
  await day.visit('done', 'r', -120, { status: 'completed' });
  await day.appointment('urgent', { priority: 1 });
  await day.appointment('other');
  await day.replan();
  expect(startOf(await day.read('urgent'))).toBeLessThan(10);
  expect((await day.read('other')).assignments).toEqual([]);
});

test('a night shift is today on both sides of midnight, and tomorrow is not', async () => {
  for (const hour of [22, 2]) {
    const day = await newDay(hour);
    const hours = (start, end) => ({ workingHours: [{ days: everyDay, start, end }] });
    await day.resource('night', hours('19:00', '07:00'));
    await day.visit('missed', 'night', -170);
    await day.appointment('later', { earliestStart: inMinutes(150) });
    if (hour === 22) {
      await day.resource('dawn', hours('01:00', '09:00'));
      await day.appointment('tomorrow', { requiredResourceIds: [day.idOf('dawn')] });
    }
    await day.replan();
    expect(startOf(await day.read('missed'))).toBeGreaterThan(0);
    expect(startOf(await day.read('later'))).toBe(150);
    expect((await day.readAll()).filter(({ status }) => status === 'tentative')).toHaveLength(2);
  }
});

test('it overtakes an ordinary run, and what happens while it solves survives', async () => {
  const day = await newDay();
  await day.resource('r');
  await day.visit('set-out', 'r', -20);
  await day.visit('missed', 'r', -120);
  await day.job({
    timeZone: zoneAt(12),
    periods: [{ fromDay: 0, toDay: 1 }],
    maxSolveSeconds: 0.1,
  });
  const committing = product.pause('commit');
  const weekly = await product.startRun(day.id);
  await committing.reached(1);
  const runId = await day.start();
  await committing.reached(2);

  const setOut = await product.patch(`/appointments/${day.idOf('set-out')}`, {
    status: 'travelling',
  });
  const booked = await day.visit('booked', 'r', 90);
  committing.release();
  expect((await product.finished(runId)).status).toBe('succeeded');
  expect((await product.finished(weekly)).status).toBe('succeeded');
  expect(await day.read('set-out')).toEqual(setOut);
  expect(await day.read('booked')).toEqual(booked);
  expect(startOf(await day.read('missed'))).toBe(150);
});

test('work that a run gives to someone else is tentative again, without status times', async () => {
  const day = await newDay();
  await day.resource('far', { home: north(40) });
  await day.resource('near');
  await day.visit('a', 'far', 120, { status: 'dispatched' });
  await product.put('/settings', { pinCriteria: null });
  await day.replan().finally(() => product.put('/settings', {}));
  expect(await day.holderOf('a')).toBe('near');
  const { status, statusTimes } = await day.read('a');
  expect({ status, statusTimes }).toEqual({ status: 'tentative', statusTimes: {} });
});

test('confirmed work, and work that is important enough, is not dropped for urgent work', async () => {
  const site = await newSite(product);
  await site.resource('r', { workingHours: [{ days: everyDay, start: '08:00', end: '11:00' }] });
  for (const [name, start] of Object.entries({ a: '08:00', b: '09:00', c: '10:00' })) {
    await site.appointment(name, site.on('r', at(2, start)));
  }
  await product.post(`/appointments/${site.idOf('a')}/update`, { confirmed: true });
  await product.post(`/appointments/${site.idOf('b')}/update`, { importance: 50 });
  for (const name of ['x', 'y', 'z']) await site.appointment(name, { priority: 1 });
  const conditions = [{ field: 'importance', operator: 'atLeast', value: 50 }];
  await product.patch('/settings', { keepScheduledCriteria: { conditions } });
  await site.optimize({}, { maxSolveSeconds: 0.1 });
  await product.patch('/settings', { keepScheduledCriteria: null });
  const visits = await Promise.all(['a', 'b', 'c'].map((name) => site.visits(name)));
  expect(visits.map(({ length }) => length)).toEqual([1, 1, 0]);
});

test('the newest position is kept, until it or its resource is deleted', async () => {
  const day = await newDay();
  const { id } = await day.resource('r');
  const path = `/resources/${id}/position`;
  const statusOf = async (method, body?) => (await product.call(method, `/v1${path}`, body)).status;
  expect(await statusOf('GET')).toBe(404);
  const newest = await product.put(path, { location: north(1) });
  expect(Date.parse(newest.freshUntil) - Date.parse(newest.reportedAt)).toBe(20 * 60_000);
  expect(await product.put(path, { location: home, reportedAt: inMinutes(-5) })).toEqual(newest);
  expect(await statusOf('PUT', { location: home, reportedAt: inMinutes(60) })).toBe(400);
  expect(await product.get(path)).toEqual(newest);
  expect([await statusOf('DELETE'), await statusOf('GET')]).toEqual([204, 404]);

  await product.put(path, { location: home });
  await product.ok('DELETE', `/resources/${id}`);
  expect(await statusOf('PUT', { location: home })).toBe(404);
  await day.resource('r');
  expect(await statusOf('GET')).toBe(404);
});

test('days are given for an ordinary run, and not for an in-day one', async () => {
  const faultsOf = async (method, path, body) =>
    (await product.call(method, `/v1${path}`, body)).body.errors.map((fault) => fault.path);
  expect(await faultsOf('POST', '/runs', {})).toEqual(['from', 'to']);
  expect(await faultsOf('POST', '/runs', { inDay: true, to: '2040-01-01' })).toEqual(['to']);
  const job = {
    name: 'Refused',
    timeZone: 'UTC',
    schedule: { cron: '*/15 * * * *' },
    groups: [{ name: 'All', allTerritories: true }],
  };
  for (const fields of [{}, { inDay: true, periods: [{ fromDay: 0, toDay: 1 }] }]) {
    expect(await faultsOf('PUT', '/scheduled-jobs/j', { ...job, ...fields })).toEqual(['periods']);
  }
});

test('work that a reported delay pushes past its promise goes to someone who is free', async () => {
  const day = await newDay();
  await day.resource('busy');
  await day.resource('free');
  await day.visit('long', 'busy', -30);
  const arrivalWindow = { start: inMinutes(30), end: inMinutes(60) };
  await day.visit('promised', 'busy', 30, { arrivalWindow });
  const report = { status: 'onSite', at: inMinutes(-30), expectedEnd: inMinutes(120) };
  await product.post(`/appointments/${day.idOf('long')}/status`, report);
  expect(startOf(await day.read('promised'))).toBe(120);

  const { requests } = await day.replan();
  expect(requests[0]).toMatchObject({ before: { violations: 1 }, after: { violations: 0 } });
  expect(await day.holderOf('promised')).toBe('free');
});
