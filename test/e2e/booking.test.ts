import { expect, test } from 'vitest';
import { eventually, useProduct } from '../support/product.ts';
import { at, day, everyDay, expectNoDoubleBooking, newSite, north } from '../support/site.ts';

const product = useProduct();
const oneDay = { earliestStart: at(2, '00:00'), dueDate: at(3, '00:00') };

const bookingsOf = ({ offers }, more = {}) => ({
  bookings: offers.map(({ appointmentId, offerToken }) => ({ appointmentId, offerToken, ...more })),
});

async function siteWith(work, resources = ['r']) {
  const site = await newSite(product);
  for (const name of resources) await site.resource(name);
  for (const [name, fields] of Object.entries<object>(work)) {
    await site.appointment(name, { earliestStart: at(2, '00:00'), ...fields });
  }
  return {
    ...site,
    book: (name, body = {}, headers = {}) =>
      product.call('POST', `/v1/appointments/${site.idOf(name)}/book`, body, headers),
    sets: (members, more = {}) =>
      product.post('/offer-sets', {
        appointments: Object.entries<object>(members).map(([name, fields]) => ({
          appointmentId: site.idOf(name),
          ...fields,
        })),
        from: day(2),
        to: day(2),
        ...more,
      }),
    offers: (name, more = {}) =>
      product.post('/offers', { appointmentId: site.idOf(name), ...more }),
  };
}

test('an offer is booked once, rebooked, and its promise kept by a run', async () => {
  const site = await siteWith({ a: {}, b: {} });
  const { items, nextCursor } = await site.offers('a', { limit: 2, order: 'earliest' });
  expect(items.map(({ band }) => band)).toEqual(['morning', 'afternoon']);
  const [later] = (await site.offers('a', { cursor: nextCursor, order: 'earliest' })).items;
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
  const { items } = await product.post('/offers', { appointment, from: day(4), to: day(4) });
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
  const page = await site.offers('a', { searchSeconds: 0.001, limit: 100, order: 'earliest' });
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

test('offers are ranked by cost, paged, and say what they adjoin', async () => {
  const there = { location: north(10), customer: { name: 'Ada' } };
  const site = await siteWith({ a: there });
  await site.appointment('old', {
    ...there,
    ...site.on('r', at(3, '15:00')),
    durationMinutes: 30,
    pinned: true,
  });
  const range = { from: day(2), to: day(3) };
  const { items } = await site.offers('a', range);
  expect(items.map(({ cost }) => cost)).toEqual(
    items.map(({ cost }) => cost).sort((a, b) => a - b),
  );
  const on = (offset) => items.find((each) => each.arrivalWindow.start === at(offset, '12:00'));
  expect(on(3)).toMatchObject({
    sameSite: true,
    sameCustomer: true,
    addedTravelMinutes: 0,
    bandType: 'halfDay',
  });
  expect(on(2)).toMatchObject({ sameSite: false, sameCustomer: false, addedTravelKilometers: 26 });
  expect(on(2).day).toBe(new Date(day(2)).toUTCString().slice(0, 3).toLowerCase());

  const { nextCursor } = await site.offers('a', { ...range, limit: 3 });
  const rest = await site.offers('a', { ...range, cursor: nextCursor });
  expect(rest).toMatchObject({
    items: [{ arrivalWindow: items[3].arrivalWindow }],
    nextCursor: null,
  });
});

test('refusals and empty answers have their numbers', async () => {
  const site = await siteWith({ a: {}, b: {} });
  const [a, b] = ['a', 'b'].map((name) => ({ appointmentId: site.idOf(name) }));
  const numberOf = async (path, body) =>
    (await product.call('POST', `/v1/${path}`, body)).body.servicePowerCode;
  expect(await numberOf('offers', { appointmentId: 'unknown' })).toBe(1);
  expect(await numberOf('offers', { ...a, from: day(3), to: day(2) })).toBe(19);
  expect(await numberOf('offers', { ...a, to: day(-2) })).toBe(56);
  expect(await numberOf('offers', { ...a, from: day(-90), to: day(1) })).toBe(8);
  for (const offset of ['+0', '+1(unknown)', '+99']) {
    expect(await numberOf('offer-sets', { appointments: [a, { ...b, offset }] })).toBe(116);
  }
  expect(await numberOf('offer-sets', { appointments: [a, b], to: day(2), limit: 1 })).toBe(117);
});

test('a rebooking is made once for a key, and one that fails leaves the booking', async () => {
  const site = await siteWith({ a: {}, b: { durationMinutes: 480 } });
  await site.book('a');
  const key = { 'Idempotency-Key': 'once' };
  const rebooked = await site.book('a', { rebook: true }, key);
  const again = await site.book('a', { rebook: true }, key);
  expect(again.headers.get('etag')).toBe(rebooked.headers.get('etag'));
  expect((await site.book('a', {}, key)).body.code).toBe('IDEMPOTENCY_KEY_REUSED');

  const [{ offerToken }] = (await site.offers('a', { from: day(3), to: day(3) })).items;
  await site.book('b');
  const refused = await site.book('a', { offerToken, rebook: true });
  expect(refused.body).toMatchObject({ code: 'NO_TIME_AVAILABLE', servicePowerCode: 8 });
  expect(await site.read('a')).toEqual(rebooked.body);
});

test('an offer lasts as long as the settings say', async () => {
  const site = await siteWith({ a: {} });
  await product.call('PATCH', '/v1/settings/booking', { offerSeconds: 1 });
  const [{ offerToken }] = (await site.offers('a', { to: day(2) })).items;
  await product.put('/settings/booking', {});
  // Sent for other work, the token is invalid until it has expired, and books nothing.
  await site.appointment('b');
  await eventually(async () =>
    expect((await site.book('b', { offerToken })).body.code).toBe('OFFER_EXPIRED'),
  );
});

test('a night worker is promised only the hours of the shift', async () => {
  const site = await siteWith({ a: {} }, []);
  await site.resource('r', { workingHours: [{ days: everyDay, start: '03:00', end: '07:00' }] });
  const { body } = await site.book('a');
  expect(body.arrivalWindow).toEqual({ start: at(2, '03:00'), end: at(2, '07:00') });
});

test('long work is offered once for each resource, with every part in the range', async () => {
  const site = await siteWith({ a: { durationMinutes: 720, maxPartMinutes: 360 } }, ['r', 's']);
  const split = { type: 'contiguous', durationMinutes: 720, partMinutes: [360, 360] };
  expect((await site.offers('a', { to: day(3) })).items).toMatchObject([{ split }, { split }]);
  expect((await site.offers('a', { to: day(2) })).items).toEqual([]);
});

test('a set is booked whole or not at all, and keeps its resource and order through a run', async () => {
  const site = await siteWith({ a: {}, b: {}, c: {}, never: { skills: [{ id: 'rare' }] } }, [
    'r',
    's',
  ]);
  const bookings = ['a', 'never'].map((name) => ({ appointmentId: site.idOf(name) }));
  expect((await product.call('POST', '/v1/bookings', { bookings })).body.code).toBe(
    'NO_TIME_AVAILABLE',
  );
  expect(await site.visits('a')).toEqual([]);

  expect((await site.sets({ a: {}, never: {} })).items).toEqual([]);
  const partial = await site.sets({ a: {}, never: {} }, { minMatches: 1, bestPerResource: true });
  const half = { complete: false, offers: [{ appointmentId: site.idOf('a') }, null] };
  expect(partial.items).toMatchObject([half, half]);

  const members = { a: {}, b: { offset: '+1(halfDay)' }, c: { offset: '+2', band: 'afternoon' } };
  const { items } = await site.sets(members);
  await product.post(
    '/bookings',
    bookingsOf(items.find((set) => set.resourceId === site.idOf('s'))),
  );
  await site.resource('s', { home: north(20) });
  await site.optimize({}, { periods: [{ fromDay: 2, toDay: 4 }] });
  const booked = await Promise.all(
    ['a', 'b', 'c'].map(async (name) => (await site.read(name)).assignments[0]),
  );
  expect(booked.map(({ resourceId }) => resourceId)).toEqual(Array(3).fill(site.idOf('s')));
  expect(booked.map(({ start }) => start.slice(0, 13))).toEqual([
    `${day(2)}T08`,
    `${day(2)}T12`,
    `${day(4)}T12`,
  ]);
});

test('a set is rebooked as if none of it had been booked', async () => {
  const allDay = { durationMinutes: 480 };
  const site = await siteWith({ a: allDay, b: allDay }, ['r', 's']);
  const [first] = (await site.sets({ a: {}, b: { offset: '+1' } })).items;
  await product.post('/bookings', bookingsOf(first));
  const { items } = await site.sets({ b: {}, a: { offset: '+1' } });
  expect(items).toHaveLength(2);
  const same = items.find(({ resourceId }) => resourceId === first.resourceId);
  const swapped = await product.post('/bookings', bookingsOf(same, { rebook: true }));
  expect(swapped.items.map((each) => each.assignments[0].start)).toEqual([
    at(2, '08:00'),
    at(3, '08:00'),
  ]);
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
