import { beforeAll, describe, expect, test } from 'vitest';
import {
  grant,
  holding,
  northerners,
  on,
  person,
  plantNeighbours,
  work,
} from '../access/neighbours.ts';
import { samples } from '../access/route-samples.ts';
import { walk } from '../access/walk.ts';
import { TINY_INSTANCE } from '../formats/tiny-instance.ts';
import { adminKey, useProduct } from '../support/product.ts';
import { at, day } from '../support/site.ts';
import { Contract } from '../trials/requests/contract.ts';

const product = useProduct();
const days = `from=${day(2)}&to=${day(2)}`;
let made, callers;

beforeAll(async () => {
  made = await plantNeighbours(product);
  callers = {
    nobody: {},
    outsider: await holding(product, grant('dispatcher', 'territory', 'south')),
    ...(await northerners(product)),
    admin: { authorization: `Bearer ${adminKey}` },
  };
});

const as = (headers) => (method, path, body?) => product.call(method, `/v1${path}`, body, headers);
const asHolder = async (...grants) => as(await holding(product, ...grants));
const statusOf = async (reply) => (await reply).status;
const idsIn = async (reply) => (await reply).body.items.map(({ id }) => id);

describe('where territories touch', () => {
  const north = (...call: [string, string, unknown?]) => as(callers.dispatcher)(...call);
  const south = (...call: [string, string, unknown?]) => as(callers.outsider)(...call);

  test("a shared resource's other work is shown only as time that is taken", async () => {
    const [route] = (await north('GET', `/resources/shared/schedule?${days}`)).body.items;
    expect(route.visits.map((visit) => visit.appointmentId)).toContain('narwhal-clash');
    expect(route.busy).toContainEqual({ start: at(2, '10:00'), end: at(2, '10:30') });

    const { body } = await north('PUT', '/appointments/late', work('north', on('shared', '10:00')));
    expect(body.code).toBe('DOUBLE_BOOKED');
    expect(body.detail).toContain('"narwhal-clash"');
    expect(body.detail).toContain('"(hidden)"');
    expect(JSON.stringify([route, body])).not.toContain('salamander');
  });

  test("a hidden id fits the API's description", async () => {
    const { body } = await north('POST', '/schedule-checks', { from: day(2), to: day(2) });
    expect(body.violations).toMatchObject([{ otherAppointmentId: '(hidden)' }]);
    const contract = new Contract(await product.get('/openapi.json'));
    const { responses } = contract.operations.find((each) => each.operationId === 'checkSchedule');
    expect(
      contract.breach(responses[200].content['application/json'].schema, body),
    ).toBeUndefined();
  });

  test('a record is judged as it is and as it will be', async () => {
    const open = '/appointments/narwhal-open';
    const refused: [string, string, unknown?][] = [
      ['PATCH', open, { territoryId: 'south' }],
      ['PUT', '/appointments/salamander-open', work('north')],
      ['PATCH', open, on('salamander-van', '12:00')],
      ['PATCH', open, { preferredResourceIds: ['salamander-van'] }],
      ['PATCH', open, { dependencies: [{ type: 'sameDay', appointmentId: 'salamander-open' }] }],
      ['POST', `${open}/fix`, { resourceId: 'salamander-van', start: at(2, '12:00') }],
      ['POST', '/offers', { appointment: work('south') }],
      ['POST', '/searches', { appointment: work('south') }],
      ['PATCH', '/absences/narwhal-leave', { resourceId: 'salamander-van' }],
      ['PUT', '/resources/narwhal-van', person({ territoryId: 'south' })],
      ['PUT', '/resources/salamander-van', person({ territoryId: 'north' })],
      ['PUT', '/resources/nowhere', person()],
      ['PUT', '/resources/shared', person({ territoryId: 'north' })],
      ['PATCH', '/resources/shared?stranded=unschedule', { active: false }],
      ['POST', '/runs', { territoryIds: ['north', 'south'], from: day(2), to: day(2) }],
      ['GET', '/jeopardy?teamIds=salamander-team'],
      ['GET', '/appointments?territoryId=south'],
    ];
    for (const call of refused)
      expect(await statusOf(north(...call)), JSON.stringify(call)).toBe(403);
    expect(await statusOf(north('PATCH', '/resources/shared', { name: 'Lent' }))).toBe(200);
    expect(await statusOf(south('PATCH', '/resources/shared', { name: 'Ours' }))).toBe(403);
  });

  test("search rules and defaults tell nothing of the neighbours' records", async () => {
    await product.put('/providers/acme', { name: 'Acme', url: `${product.runtime.url}/none` });
    await product.put('/data-sets/customers', { values: ['salamander'] });
    const path = '$.appointment.customer.name';
    const conditions = [{ type: 'dataSet', dataSetId: 'customers', path }];
    await product.put('/settings/search', {
      rules: [{ name: 'Listed', conditions, providerIds: ['acme'] }],
      defaults: { schedule: { appointment: { preferredResourceIds: ['salamander-van'] } } },
    });
    for (const providerId of ['acme', 'schedule']) {
      const search = { appointmentId: 'salamander-open', providerId, cursor: '1' };
      expect(await statusOf(north('POST', '/searches', search))).toBe(403);
    }
    const { status, body } = await north('POST', '/searches', { appointment: work('north') });
    expect(status).toBe(403);
    expect(JSON.stringify(body)).not.toContain('salamander');
    await product.put('/settings/search', {});
  });

  test('editing work is no way round the permission to dispatch it', async () => {
    const agent = as(callers['booking-agent']);
    const visit = '/appointments/narwhal-visit';
    for (const patch of [
      on('narwhal-van', '12:00'),
      { assignments: null },
      { pinned: false },
      { status: 'completed' },
    ]) {
      expect((await agent('PATCH', visit, patch)).body.permission).toBe('appointments.dispatch');
    }
    const updateJob = (Options) =>
      product.call(
        'PUT',
        '/up/v5/rest/scheduling/UpdateJob',
        { Id: 'narwhal-visit', Options },
        callers['booking-agent'],
      );
    for (const update of [
      await agent('POST', `${visit}/update`, { unpin: true }),
      await agent('POST', `${visit}/update`, { setBack: true }),
      await updateJob({ SetNotFixed: true }),
      await updateJob({ SetDispStatusBack: true }),
    ]) {
      expect(update.body.permission).toBe('appointments.dispatch');
    }
    const { body } = await agent('GET', visit);
    expect(await statusOf(agent('PUT', visit, { ...body, description: 'Ring twice' }))).toBe(200);
  });

  test('work that came from elsewhere does not say where', async () => {
    await product.put(
      '/appointments/moved',
      work('south', { ...on('salamander-van', '12:00', 4), customer: undefined }),
    );
    await product.patch('/appointments/moved', { territoryId: 'north', assignments: [] });
    const dependencies = [{ type: 'sameDay', appointmentId: 'moved' }];
    await product.put('/appointments/salamander-tied', work('south', { dependencies }));
    const replies = [
      await north('GET', '/appointments/moved'),
      await north('GET', '/appointments/moved/history'),
      await north('DELETE', '/appointments/moved'),
    ];
    expect(replies.map(({ status }) => status)).toEqual([200, 200, 409]);
    expect(JSON.stringify(replies)).not.toMatch(/salamander|south/);
    await product.ok('DELETE', '/appointments/salamander-tied');
  });

  test('work that went elsewhere leaves the feed without saying where', async () => {
    await product.put('/appointments/leaving', work('north'));
    const { nextCursor } = (await north('GET', '/territories/north/changes')).body;
    await product.put('/appointments/leaving', work('south', on('salamander-van', '14:00', 4)));
    const { items } = (await north('GET', `/territories/north/changes?cursor=${nextCursor}`)).body;
    expect(items).toMatchObject([{ id: 'leaving', removed: true }]);
    expect(JSON.stringify(items)).not.toMatch(/salamander|south/);
  });

  test("a job's run shows each their own requests, and a problem is its sender's", async () => {
    const { body } = await south('GET', `/runs/${made.runId}`);
    expect(body.requests.map(({ group }) => group)).toEqual(['salamander']);
    expect(body.outcome).toBeUndefined();

    const { id } = (await north('POST', '/solve?seconds=60', TINY_INSTANCE)).body;
    for (const [method, path] of [
      ['GET', ''],
      ['GET', '/plan'],
      ['POST', '/cancel'],
    ]) {
      expect(await statusOf(south(method, `/runs/${id}${path}`))).toBe(403);
    }
    expect(await idsIn(south('GET', '/runs'))).toEqual([made.runId]);
    const { items, nextCursor } = (await north('GET', '/runs?limit=1')).body;
    expect(items).toMatchObject([{ id }]);
    expect(await idsIn(north('GET', `/runs?cursor=${nextCursor}`))).toEqual([made.runId]);
    await north('POST', `/runs/${id}/cancel`);
  });

  test('a run that names no territories is of those in scope', async () => {
    const start = (caller) =>
      as({ ...caller, 'idempotency-key': 'tonight' })('POST', '/runs', {
        from: day(9),
        to: day(9),
      });
    const { body } = await start(callers.outsider);
    const { requests } = await product.finished(body.id);
    expect(requests).toMatchObject([{ contents: { territories: 1, resources: 2 } }]);
    expect(await statusOf(north('GET', `/runs/${body.id}`))).toBe(403);
    expect((await south('POST', `/runs/${body.id}/cancel`)).body.code).toBe('RUN_FINISHED');

    // An idempotency key is its sender's own.
    expect((await start(callers.outsider)).body.id).toBe(body.id);
    const neighbours = await start(callers.dispatcher);
    expect(neighbours.status).toBe(202);
    await north('POST', `/runs/${neighbours.body.id}/cancel`);
  });
});

test('every route answers each kind of caller as it should, and shows nothing of the neighbours', async () => {
  const { paths } = await product.get('/openapi.json');
  const operations = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({
      method: method.toUpperCase(),
      path,
      operation,
    })),
  );
  const faults = [];
  for (const each of operations) {
    const found = await walk(product, made, callers, each);
    faults.push(...found.map((fault) => `${each.operation.operationId}: ${fault}`));
  }
  expect(faults).toEqual([]);
  const operationIds = operations.map(({ operation }) => operation.operationId);
  expect(Object.keys(samples).filter((id) => !operationIds.includes(id))).toEqual([]);
}, 180_000);

describe('grants', () => {
  const role = (type, ...permissions) => ({
    name: 'Custom',
    parameters: [{ name: 'it', type }],
    permissions: permissions.map((permission) => ({ permission, parameter: 'it' })),
  });

  beforeAll(async () => {
    for (const [id, parentId] of [
      ['west'],
      ['coast', 'west'],
      ['bay', 'coast'],
      ['hills', 'west'],
    ]) {
      await product.put(`/territories/${id}`, { name: id, timeZone: 'UTC', parentId });
      await product.put(`/appointments/in-${id}`, work(id));
    }
    await product.put('/roles/keys', {
      name: 'Keys',
      permissions: [{ permission: 'keys.write' }, { permission: 'roles.write' }],
    });
  });

  test.each([
    [['west'], ['bay', 'coast', 'hills', 'west']],
    [
      ['bay', 'hills'],
      ['bay', 'hills'],
    ],
    [
      ['west', '!coast'],
      ['hills', 'west'],
    ],
    [['!west'], ['north', 'south']],
    [
      ['*', '!north', '!coast'],
      ['hills', 'south', 'west'],
    ],
    [['!*'], []],
  ])('%j covers %j', async (values, expected) => {
    const viewer = await asHolder(grant('viewer', 'territory', ...values));
    expect(await idsIn(viewer('GET', '/territories'))).toEqual(expected);
  });

  test('pages are full, and hold each record once', async () => {
    const viewer = await asHolder(grant('viewer', 'territory', 'west', '!hills'));
    const first = (await viewer('GET', '/appointments?limit=2')).body;
    expect(first.items.map(({ id }) => id)).toEqual(['in-bay', 'in-coast']);
    const { body } = await viewer('GET', `/appointments?limit=2&cursor=${first.nextCursor}`);
    expect(body).toMatchObject({ items: [{ id: 'in-west' }], nextCursor: null });
  });

  test("a team's role reaches its members and their work, and a technician's their own", async () => {
    await product.put('/roles/lead', role('team', 'resources.read', 'appointments.read'));
    const lead = await asHolder(grant('lead', 'it', 'salamander-team'));
    const technician = await asHolder(grant('technician', 'resource', 'salamander-van'));
    for (const caller of [lead, technician]) {
      expect(await idsIn(caller('GET', '/resources'))).toEqual(['salamander-van']);
      expect(await idsIn(caller('GET', '/appointments'))).toContain('salamander-visit');
      expect(await idsIn(caller('GET', '/appointments'))).not.toContain('salamander-clash');
      expect(await statusOf(caller('GET', '/appointments/salamander-clash'))).toBe(403);
    }
    const report = technician('POST', '/appointments/salamander-clash/status', {
      status: 'dispatched',
    });
    expect(await statusOf(report)).toBe(403);
  });

  test('territories are moved only within what one holds', async () => {
    await product.put('/roles/mapper', role('territory', 'territories.write'));
    const mapper = await asHolder(grant('mapper', 'it', 'coast'));
    const put = (id, parentId?) =>
      statusOf(mapper('PUT', `/territories/${id}`, { name: id, timeZone: 'UTC', parentId }));
    expect([
      await put('hills', 'coast'),
      await put('coast'),
      await put('bay', 'north'),
      await put('isle'),
    ]).toEqual([403, 403, 403, 403]);
    expect([await put('coast', 'west'), await put('pier', 'bay')]).toEqual([200, 201]);
  });

  test('moving a territory widens nobody beyond what the mover holds', async () => {
    const move = async (...grants) => {
      const mover = await asHolder(grant('mapper', 'it', '*'), ...grants);
      return statusOf(mover('PATCH', '/territories/coast', { parentId: 'hills' }));
    };
    expect(await move(dispatching('hills'))).toBe(403);
    expect(await move(dispatching('west', '!bay'))).toBe(403);
    expect(await move(dispatching('west'))).toBe(200);
    await product.patch('/territories/coast', { parentId: 'west' });
  });

  test("posting someone to one's own team gives no new permission over them", async () => {
    await product.put('/roles/staffing', role('territory', 'resources.write'));
    await product.put('/resources/recruit', person({ territoryId: 'north' }));
    const posted = person({ territoryId: 'north', teamId: 'narwhal-team' });
    const post = async (...grants) =>
      statusOf((await asHolder(...grants))('PUT', '/resources/recruit', posted));
    const [staffing, lead] = [
      grant('staffing', 'it', 'north'),
      grant('lead', 'it', 'narwhal-team'),
    ];
    expect(await post(staffing, lead)).toBe(403);
    expect(await post(staffing)).toBe(200);
    expect(await post(staffing, lead)).toBe(200);
  });

  test('a narrower key is no way round that, whether a user or a key issued it', async () => {
    const staffing = grant('staffing', 'it', 'north');
    const grants = [staffing, grant('lead', 'it', 'narwhal-team'), grant('keys')];
    const password = 'a long made-up phrase';
    await product.put('/users/lead', { name: 'Lead', password, grants });
    const { access } = await product.post('/auth/login', { username: 'lead', password });
    const narrowed = async (issuer) => {
      const input = { name: 'Narrow', grants: [staffing, grant('keys')] };
      return as({ authorization: `Bearer ${(await issuer('POST', '/api-keys', input)).body.key}` });
    };
    const usersKey = await narrowed(as({ authorization: `Bearer ${access}` }));
    const keysKey = await narrowed(await asHolder(...grants));
    await product.put('/resources/wanted', person({ territoryId: 'north' }));
    const posted = person({ territoryId: 'north', teamId: 'narwhal-team' });
    for (const key of [usersKey, keysKey, await narrowed(keysKey)]) {
      const { body } = await key('PUT', '/resources/wanted', posted);
      expect(body.detail).toContain("would give this key's issuer");
    }
    await product.patch('/users/lead', { grants: [staffing, grant('keys')] });
    expect(await statusOf(usersKey('PUT', '/resources/wanted', posted))).toBe(200);
  });

  const viewing = (...values) => grant('viewer', 'territory', ...values);
  const dispatching = (...values) => grant('dispatcher', 'territory', ...values);
  const driving = (...values) => grant('technician', 'resource', ...values);

  test.each([
    [
      ['west'],
      [viewing('coast'), dispatching('west', '!bay')],
      [viewing('north'), viewing('*'), viewing('!north', '!south'), grant('admin')],
    ],
    [
      ['west', '!bay'],
      [viewing('hills'), viewing('coast', '!bay')],
      [viewing('coast'), viewing('bay')],
    ],
    [
      ['!coast'],
      [viewing('!west'), viewing('north')],
      [viewing('!bay'), viewing('*'), viewing('west')],
    ],
    [
      ['north'],
      [driving('narwhal-van'), grant('lead', 'it', 'narwhal-team')],
      [
        driving('shared'),
        driving('*'),
        driving('!salamander-van'),
        grant('lead', 'it', '*'),
        grant('mapper', 'it', 'north'),
      ],
    ],
    [['*'], [viewing('*'), driving('*')], [grant('admin')]],
  ])('a dispatcher of %j grants no more than that', async (held, within, beyond) => {
    const issuer = await asHolder(grant('keys'), dispatching(...held));
    for (const each of [...within, ...beyond]) {
      const { status } = await issuer('POST', '/api-keys', { name: 'Passed on', grants: [each] });
      expect(status, JSON.stringify(each)).toBe(within.includes(each) ? 201 : 403);
    }
  });

  test('editing a role gives nobody more than the editor holds', async () => {
    const editor = await asHolder(grant('keys'), dispatching('north'));
    const { permissions } = await product.get('/roles/keys');
    for (const permission of ['users.write', 'appointments.read']) {
      const patch = { permissions: [...permissions, { permission }] };
      expect((await editor('PATCH', '/roles/keys', patch)).body).toMatchObject({
        code: 'FORBIDDEN',
        permission,
      });
    }
    const retyped = { parameters: [{ name: 'it', type: 'territory' }] };
    expect(await statusOf(editor('PATCH', '/roles/lead', retyped))).toBe(403);
    expect(await statusOf(editor('PATCH', '/roles/lead', { name: 'Team lead' }))).toBe(200);
  });

  test('a change to a role counts at once, and a new parameter gives nothing', async () => {
    await product.put('/roles/reader', role('territory', 'territories.read'));
    const reader = await asHolder(grant('reader', 'it', 'hills'));
    expect(await idsIn(reader('GET', '/territories'))).toEqual(['hills']);
    await product.patch('/roles/reader', {
      parameters: [{ name: 'other', type: 'territory' }],
      permissions: [{ permission: 'territories.read', parameter: 'other' }],
    });
    expect(await statusOf(reader('GET', '/territories'))).toBe(403);
  });

  test('roles that are built in, in use or senseless are refused', async () => {
    const codeOf = async (...call: [string, string, unknown?]) => (await as({})(...call)).body.code;
    expect(await codeOf('PATCH', '/roles/viewer', { name: 'Mine' })).toBe('BUILT_IN');
    expect(await codeOf('DELETE', '/roles/admin')).toBe('BUILT_IN');
    expect(await codeOf('DELETE', '/roles/keys')).toBe('STILL_REFERENCED');
    for (const body of [role('team', 'users.write'), role('team'), role('team', 'jobs.write')]) {
      expect(await codeOf('PUT', '/roles/odd', body)).toBe('VALIDATION_FAILED');
    }
  });
});
