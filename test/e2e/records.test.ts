import { describe, expect, test } from 'vitest';
import { useProduct } from '../support/product.ts';
import { at, day, home, newSite } from '../support/site.ts';

const product = useProduct();

describe('records', () => {
  test('the shortest valid bodies get defaults, and times without an offset are local', async () => {
    await product.put('/territories/la', { name: 'Los Angeles', timeZone: 'America/Los_Angeles' });
    const resource = await product.put('/resources/r1', {
      name: 'Van 1',
      home,
      memberships: [{ territoryId: 'la' }],
    });
    expect(resource).toMatchObject({
      active: true,
      efficiency: 1,
      memberships: [{ type: 'primary' }],
    });

    const appointment = await product.put('/appointments/a1', {
      territoryId: 'la',
      location: home,
      durationMinutes: 60,
      earliestStart: '2027-01-20T08:00',
      dueDate: '2027-07-22T17:00:00Z',
      customer: { name: 'Corner Café' },
    });
    expect(appointment).toMatchObject({
      earliestStart: '2027-01-20T08:00:00-08:00',
      dueDate: '2027-07-22T10:00:00-07:00',
      customer: { name: 'Corner Café' },
      priority: 5,
      status: 'unscheduled',
      assignments: [],
      unscheduledReasons: [],
    });
    const absence = { resourceId: 'r1', start: '2027-01-20T08:00', end: '2027-01-20T12:00' };
    expect((await product.put('/absences/x', absence)).end).toBe('2027-01-20T12:00:00-08:00');
  });

  test('what was read can be written back, and changes nothing', async () => {
    const site = await newSite(product);
    await site.resource('r');
    await site.appointment('a', site.on('r', at(2, '09:00')));
    await site.job({ active: true });
    const paths = [
      `/territories/${site.id}`,
      `/resources/${site.idOf('r')}`,
      `/appointments/${site.idOf('a')}`,
      `/scheduled-jobs/${site.id}`,
      '/policies/default',
      '/settings',
    ];
    for (const path of paths) {
      const read = await product.call('GET', `/v1${path}`);
      const written = await product.call('PUT', `/v1${path}`, read.body);
      expect([written.status, written.body]).toEqual([200, read.body]);
      expect(written.headers.get('etag'), path).toBe(read.headers.get('etag'));
    }
  });

  test('PATCH merges, null removes, and a stale If-Match is refused', async () => {
    const site = await newSite(product);
    await site.appointment('a', { customer: { name: 'A', phone: '1' }, dueDate: at(3, '10:00') });
    const path = `/v1/appointments/${site.idOf('a')}`;
    const ifMatch = { 'if-match': (await product.call('GET', path)).headers.get('etag') };

    const first = await product.call(
      'PATCH',
      path,
      { customer: { name: 'B' }, dueDate: null },
      ifMatch,
    );
    expect(first.body.customer).toEqual({ name: 'B', phone: '1' });
    expect(first.body).not.toHaveProperty('dueDate');
    const second = await product.call('PATCH', path, { priority: 1 }, ifMatch);
    expect([second.status, second.body.code]).toEqual([412, 'VERSION_MISMATCH']);
    expect((await product.call('DELETE', path, undefined, ifMatch)).status).toBe(412);
    expect((await product.call('PATCH', '/v1/appointments/none', {})).status).toBe(404);
  });

  test('patches of different fields at the same time all land', async () => {
    const site = await newSite(product);
    await site.appointment('a');
    const patches = [{ priority: 1 }, { tags: ['x'] }, { pinned: true }, { description: 'd' }];
    await Promise.all(
      patches.map((patch) => product.patch(`/appointments/${site.idOf('a')}`, patch)),
    );
    expect(await site.read('a')).toMatchObject(Object.assign({}, ...patches));
  });

  test('lists page through everything once', async () => {
    const site = await newSite(product);
    for (const name of 'abcde') await site.appointment(name);
    const seen = [];
    let cursor = '';
    do {
      const page = await product.get(`/appointments?territoryId=${site.id}&limit=2${cursor}`);
      seen.push(page.items.map(({ id }) => id.at(-1)).join(''));
      cursor = page.nextCursor && `&cursor=${page.nextCursor}`;
    } while (cursor);
    expect(seen).toEqual(['ab', 'cd', 'e']);
  });
});

describe('bad input', () => {
  test('every faulty field is named, and an unknown key gets the nearest known one', async () => {
    const { status, headers, body } = await product.call('PUT', '/v1/appointments/bad', {
      territoryId: 'la',
      location: { lat: 134, lng: 0 },
      duration: 60,
      dueDate: '22/01/2027',
    });
    expect([status, body.code]).toEqual([400, 'VALIDATION_FAILED']);
    expect(headers.get('content-type')).toBe('application/problem+json');
    expect(Object.fromEntries(body.errors.map(({ path, message }) => [path, message]))).toEqual({
      'location.lat': expect.stringContaining('90'),
      durationMinutes: 'Required',
      dueDate: expect.stringContaining('ISO 8601'),
      duration: 'Unknown key. Did you mean "durationMinutes"?',
    });
  });

  test.each([
    ['PUT', '/v1/territories/t', '{"name":', 400, 'MALFORMED_JSON'],
    ['PUT', '/v1/territories/t', '[]', 400, 'VALIDATION_FAILED'],
    ['PUT', '/v1/territories/t', undefined, 400, 'VALIDATION_FAILED'],
    ['PUT', '/v1/territories/a%23b', { name: 'A', timeZone: 'UTC' }, 400, 'VALIDATION_FAILED'],
    ['PUT', '/v1/territories/t', { name: 'A', timeZone: 'Mars/Base' }, 400, 'VALIDATION_FAILED'],
    ['PUT', '/v1/territories/t', { id: 'u', name: 'A', timeZone: 'UTC' }, 400, 'VALIDATION_FAILED'],
    ['GET', '/v1/territories?cursor=***', undefined, 400, 'VALIDATION_FAILED'],
    ['GET', '/v1/territories?limt=5', undefined, 400, 'VALIDATION_FAILED'],
    ['GET', '/v1/territories/t', undefined, 404, 'NOT_FOUND'],
    ['GET', '/v1/teritories', undefined, 404, 'NOT_FOUND'],
    ['POST', '/v1/territories/t', {}, 405, 'METHOD_NOT_ALLOWED'],
    ['DELETE', '/v1/policies/default', undefined, 409, 'BUILT_IN'],
  ])('%s %s with %j is refused', async (method, path, body, status, code) => {
    const response = await product.call(method, path, body);
    expect([response.status, response.body.code]).toEqual([status, code]);
  });

  test('a reference to nothing, and a cycle of parents, are refused by name', async () => {
    const orphan = { name: 'R', home, memberships: [{ territoryId: 'nowhere' }] };
    expect((await product.call('PUT', '/v1/resources/r', orphan)).body.errors).toEqual([
      { path: 'memberships[0].territoryId', message: 'There is no territory "nowhere"' },
    ]);
    const parent = await newSite(product);
    const child = await newSite(product, { parentId: parent.id });
    const cycle = await product.call('PATCH', `/v1/territories/${parent.id}`, {
      parentId: child.id,
    });
    expect(cycle.body.detail).toContain(`${parent.id} > ${child.id} > ${parent.id}`);
  });
});

describe('deleting', () => {
  test('is refused while something refers to the record, and says what', async () => {
    const site = await newSite(product);
    await site.resource('r');
    await site.appointment('a', { ...site.on('r', at(2, '09:00')), status: 'completed' });
    const absence = { resourceId: site.idOf('r'), start: at(3, '08:00'), end: at(3, '09:00') };
    await product.put('/absences/off', absence);
    await product.put('/policies/strict', { name: 'Strict' });
    await site.job({ policyId: 'strict' });
    const referrers = async (path) => {
      const { status, body } = await product.call('DELETE', `/v1${path}`);
      return status === 204 ? [] : body.references.map(({ type, id }) => `${type} ${id}`);
    };

    const [resource, appointment] = [site.idOf('r'), site.idOf('a')];
    expect(await referrers(`/territories/${site.id}`)).toEqual([
      `resource ${resource}`,
      `appointment ${appointment}`,
      `scheduled job ${site.id}`,
    ]);
    expect(await referrers(`/resources/${resource}`)).toEqual([
      `appointment ${appointment}`,
      'absence off',
    ]);
    expect(await referrers('/policies/strict')).toEqual([`scheduled job ${site.id}`]);

    const inOrder = [
      `/scheduled-jobs/${site.id}`,
      '/policies/strict',
      '/absences/off',
      `/appointments/${appointment}`,
      `/resources/${resource}`,
      `/territories/${site.id}`,
    ];
    for (const path of inOrder) expect(await referrers(path)).toEqual([]);
  });

  test('a territory and a new appointment in it never both win a race', async () => {
    for (let round = 0; round < 10; round++) {
      const { id } = await newSite(product);
      const body = { territoryId: id, location: home, durationMinutes: 5 };
      const answers = await Promise.all([
        product.call('PUT', `/v1/appointments/${id}`, body),
        product.call('DELETE', `/v1/territories/${id}`),
      ]);
      expect(['201,409', '400,204']).toContain(answers.map(({ status }) => status).join());
    }
  });
});

describe('assigning by hand', () => {
  test('status and assignments follow each other, and a PUT without them keeps them', async () => {
    const site = await newSite(product);
    await site.resource('r', { efficiency: 2 });
    const path = `/appointments/${site.idOf('a')}`;
    const placed = await site.appointment('a', site.on('r', at(2, '09:00')));
    expect(placed).toMatchObject({ status: 'tentative', assignments: [{ end: at(2, '09:30') }] });
    expect((await site.appointment('a', { priority: 2 })).assignments).toEqual(placed.assignments);
    expect((await product.patch(path, { status: 'cancelled' })).assignments).toEqual([]);
    const refused = await product.call('PATCH', `/v1${path}`, { status: 'dispatched' });
    expect(refused.body.detail).toBe('status: "dispatched" needs an assignment');
  });

  test('a visit moved with its old end keeps its length, and null takes it off', async () => {
    const site = await newSite(product);
    await site.resource('r');
    await site.appointment('a', site.on('r', at(2, '10:00')));
    const moved = await site.appointment('a', site.on('r', at(2, '08:30'), at(2, '11:00')));
    expect(moved.assignments[0].end).toBe(at(2, '09:30'));
    const takenOff = await product.patch(`/appointments/${site.idOf('a')}`, { assignments: null });
    expect(takenOff).toMatchObject({ status: 'unscheduled', assignments: [] });
  });

  test('of many callers who want one slot, one gets it, unless another forces it', async () => {
    const site = await newSite(product);
    await site.resource('r');
    const body = { territoryId: site.id, location: home, durationMinutes: 60 };
    const slot = site.on('r', at(2, '09:00'));
    const answers = await Promise.all(
      ['a', 'b', 'c', 'd', 'e', 'f'].map((name) =>
        product.call('PUT', `/v1/appointments/${site.idOf(name)}`, { ...body, ...slot }),
      ),
    );
    expect(answers.filter(({ status }) => status === 201)).toHaveLength(1);
    expect(answers.filter(({ body }) => body.code === 'DOUBLE_BOOKED')).toHaveLength(5);
    expect((await site.appointment('g', slot, '?force=true')).status).toBe('tentative');
  });
});

test('the schedule shows local days, travel and absences, by territory and by resource', async () => {
  const site = await newSite(product, { timeZone: 'Asia/Tokyo' });
  await site.resource('r');
  const tenKilometresNorth = { lat: home.lat + 0.09, lng: home.lng };
  await site.appointment('a', { location: tenKilometresNorth, ...site.on('r', `${day(2)}T08:30`) });
  const off = { resourceId: site.idOf('r'), start: `${day(3)}T08:00`, end: `${day(3)}T12:00` };
  await product.put('/absences/dentist', off);

  const range = `schedule?from=${day(2)}&to=${day(3)}`;
  const { items } = await product.get(`/territories/${site.id}/${range}`);
  expect(items).toMatchObject([
    {
      date: day(2),
      shifts: [{ start: `${day(2)}T08:00:00+09:00`, end: `${day(2)}T16:00:00+09:00` }],
      visits: [{ appointmentId: site.idOf('a'), travelMinutes: 18, travelKilometers: 13 }],
      travelMinutes: 36,
    },
    { date: day(3), visits: [], absences: [{ id: 'dentist' }] },
  ]);
  expect((await product.get(`/resources/${site.idOf('r')}/${range}`)).items).toEqual(items);
});

test("completed work is in a territory's schedule though its resource is no member", async () => {
  const site = await newSite(product);
  await site.resource('r', { memberships: [] });
  await site.appointment('a', { status: 'completed', ...site.on('r', at(-2, '10:00')) });
  const { items } = await product.get(
    `/territories/${site.id}/schedule?from=${day(-2)}&to=${day(-2)}`,
  );
  expect(items).toMatchObject([{ visits: [{ appointmentId: site.idOf('a') }] }]);
});
