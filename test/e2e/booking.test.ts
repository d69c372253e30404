import { expect, test } from 'vitest';
import { useProduct } from '../support/product.ts';
import { at, day, expectNoDoubleBooking, newSite } from '../support/site.ts';

const product = useProduct();
const oneDay = { earliestStart: at(2, '00:00'), dueDate: at(3, '00:00') };

async function siteWith(work, resources = ['r']) {
  const site = await newSite(product);
  for (const name of resources) await site.resource(name);
  for (const [name, fields] of Object.entries<object>(work)) {
    await site.appointment(name, { earliestStart: at(2, '00:00'), ...fields });
  }
  return {
    ...site,
    book: (name, body = {}) =>
      product.call('POST', `/v1/appointments/${site.idOf(name)}/book`, body),
    offers: (name, more = {}) =>
      product.post('/offers', { appointmentId: site.idOf(name), ...more }),
  };
}

test('an offer is booked once, rebooked, and its promise kept by a run', async () => {
  const site = await siteWith({ a: {}, b: {} });
  const { items, nextCursor } = await site.offers('a', { limit: 2 });
  expect(items.map(({ band }) => band)).toEqual(['morning', 'afternoon']);
  const [later] = (await site.offers('a', { cursor: nextCursor })).items;
  expect(later.arrivalWindow.start).toBe(at(3, '08:00'));

  const [morning, afternoon] = items.map(({ offerToken }) => ({ offerToken }));
  expect((await site.book('b', morning)).body.code).toBe('OFFER_INVALID');
  expect((await site.book('a', { offerToken: 'x' })).body.code).toBe('OFFER_INVALID');
  const booked = await site.book('a', morning);
  expect(booked.body.arrivalWindow).toEqual(items[0].arrivalWindow);
  expect((await site.book('a', morning)).body).toEqual(booked.body);
  expect((await site.book('a', afternoon)).body.code).toBe('ALREADY_BOOKED');
  await site.book('a', { ...afternoon, rebook: true });
  await site.optimize();
  expect(await site.visits('a')).toEqual(['r 12:00-13:00']);
});

test('unsaved work is offered, saved and booked', async () => {
  const site = await siteWith({ a: {} });
  const { territoryId, location, durationMinutes } = await site.read('a');
  const appointment = { territoryId, location, durationMinutes };
  const { items } = await product.post('/offers', { appointment, from: day(4) });
  const { body } = await site.book('a', { offerToken: items[0].offerToken });
  expect(body.assignments[0].start).toBe(at(4, '08:00'));
});

test('a booking shifts other work, but not what is pinned', async () => {
  const early = { arrivalWindow: { start: at(2, '08:00'), end: at(2, '08:30') } };
  const site = await siteWith({ a: early });
  await site.appointment('old', { ...site.on('r', at(2, '08:00')), pinned: true });
  expect((await site.book('a')).body.code).toBe('NO_TIME_AVAILABLE');
  await site.appointment('old', site.on('r', at(2, '08:00')));
  await site.book('a');
  expect(await site.visits('a')).toEqual(['r 08:00-09:00']);
  expect(await site.visits('old')).toEqual(['r 09:00-10:00']);
});

test('a day that is already at fault can be booked, and is left as it is', async () => {
  const site = await siteWith({ a: oneDay });
  await site.appointment('old', { ...site.on('r', at(2, '08:00')), skills: [{ id: 'rare' }] });
  expect((await site.book('a')).status).toBe(200);
  expect(await site.visits('old')).toEqual(['r 08:00-09:00']);
  expect(await site.visits('a')).toEqual(['r 09:00-10:00']);
});

test('a search that runs out of time says so, and can be carried on', async () => {
  const site = await siteWith({ a: {} });
  const page = await site.offers('a', { searchSeconds: 0.001, limit: 100 });
  expect(page).toMatchObject({ timedOut: true, nextCursor: expect.any(String) });
});

test('crews, long work and candidates', async () => {
  const long = { durationMinutes: 720, maxPartMinutes: 360 };
  const site = await siteWith({ crew: { resourceCount: 2 }, long, a: {} }, ['r', 's']);
  expect((await site.book('crew')).body.assignments).toHaveLength(2);
  expect((await site.book('long')).body.assignments).toHaveLength(2);
  const { items } = await product.get(`/appointments/${site.idOf('a')}/candidates`);
  expect(items).toHaveLength(2);
});

test('a set keeps its offsets, and is booked whole or not at all', async () => {
  const site = await siteWith({ a: {}, b: {}, never: { skills: [{ id: 'rare' }] } });
  const [a, b, never] = ['a', 'b', 'never'].map((name) => ({ appointmentId: site.idOf(name) }));
  const refused = await product.call('POST', '/v1/bookings', { bookings: [a, never] });
  expect(refused.body.code).toBe('NO_TIME_AVAILABLE');
  expect(await site.visits('a')).toEqual([]);

  const appointments = [a, { ...b, offset: '+2', band: 'afternoon' }];
  const [{ offers }] = (await product.post('/offer-sets', { appointments, limit: 1 })).items;
  const bookings = offers.map(({ appointmentId, offerToken }) => ({ appointmentId, offerToken }));
  const { items } = await product.post('/bookings', { bookings });
  expect(items.map((each) => each.assignments[0].start)).toEqual([at(2, '08:00'), at(4, '12:00')]);
  expect(items[1].requiredResourceIds).toEqual([site.idOf('r')]);
});

test.each(['best slot', 'token'])('50 callers race for 5 slots by %s', async (way) => {
  const names = Array.from({ length: 50 }, (_, index) => `a${index}`);
  const work = Object.fromEntries(names.map((name) => [name, { ...oneDay, durationMinutes: 420 }]));
  const site = await siteWith(work, ['r', 's', 't', 'u', 'v']);
  const bodyOf = async (name) =>
    way === 'token' ? { offerToken: (await site.offers(name)).items[0].offerToken } : {};
  const bodies = await Promise.all(names.map(bodyOf));
  const replies = await Promise.all(names.map((name, index) => site.book(name, bodies[index])));
  expect(replies.filter(({ status }) => status === 200)).toHaveLength(5);
  expect(replies.filter(({ body }) => body.code === 'NO_TIME_AVAILABLE')).toHaveLength(45);
  expectNoDoubleBooking(await site.readAll());
});
