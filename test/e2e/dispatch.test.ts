import { describe, expect, test } from 'vitest';
import { useProduct } from '../support/product.ts';
import { at, day, everyDay, newSite, north } from '../support/site.ts';

const product = useProduct();

/** A site with the resource `r`, and its visits on one day, by name and start. */
async function siteWith(offset, starts, fields = {}, resource = {}) {
  const site = await newSite(product);
  await site.resource('r', resource);
  for (const [name, start] of Object.entries(starts)) {
    await site.appointment(name, { ...site.on('r', at(offset, start)), ...fields[name] });
  }
  const call = (name, verb, body?, headers?) =>
    product.call('POST', `/v1/appointments/${site.idOf(name)}/${verb}`, body, headers);
  return {
    ...site,
    call,
    act: (name, verb, body?) => product.post(`/appointments/${site.idOf(name)}/${verb}`, body),
    async refusal(name, verb, body?) {
      const { code, servicePowerCode } = (await call(name, verb, body)).body;
      return [code, servicePowerCode];
    },
    times: async (...names) => (await Promise.all(names.map((name) => site.visits(name)))).flat(),
  };
}

const span = (start, end, offset = 2) => ({ start: at(offset, start), end: at(offset, end) });

describe('update', () => {
  test('changes fields and options without moving the work, and honours If-Match', async () => {
    const customer = { name: 'Café', phone: '1' };
    const a = { customer, pinned: true, status: 'dispatched' };
    const site = await siteWith(2, { a: '09:00' }, { a });
    const options = { requireCurrentResources: true, unpin: true, setBack: true, recall: true };
    const body = {
      priority: 1,
      importance: 9,
      confirmed: true,
      customer: { phone: '2' },
      ...options,
    };
    const first = await site.call('a', 'update', body);
    expect(first.body).toMatchObject({
      priority: 1,
      importance: 9,
      confirmed: true,
      customer: { name: 'Café', phone: '2' },
      requiredResourceIds: [site.idOf('r')],
      pinned: false,
      status: 'tentative',
      recalledAt: expect.any(String),
      assignments: [span('09:00', '10:00')],
    });
    const etag = first.headers.get('etag');
    const again = await site.call('a', 'update', body, { 'if-match': etag });
    expect(again.headers.get('etag')).toBe(etag);
    expect((await site.call('a', 'update', body, { 'if-match': '"old"' })).status).toBe(412);
    expect(await site.act('a', 'status', { status: 'dispatched' })).not.toHaveProperty(
      'recalledAt',
    );
  });

  test('keeps, closes or replaces access hours', async () => {
    const accessHours = { weekly: [{ days: everyDay, start: '08:00', end: '14:00' }] };
    const site = await siteWith(2, { a: '09:00' }, { a: { accessHours } });
    const change = async (given) =>
      (await site.act('a', 'update', { accessHours: given })).accessHours;
    const [open, closed] = [[span('08:00', '14:00')], span('12:00', '13:00')];
    expect(await change({ keepExisting: true })).toEqual({ open });
    expect(await change({ keepExisting: true, closed })).toEqual({ open, closed: [closed] });
    expect(await change({ open: [span('09:00', '10:00')] })).toEqual({
      open: [span('09:00', '10:00')],
    });
  });

  test('keeps the whole of a night', async () => {
    const night = (start, end) => ({ start: at(2, start), end: at(3, end) });
    const accessHours = { weekly: [{ days: everyDay, start: '21:00', end: '05:00' }] };
    const a = { accessHours, arrivalWindow: night('22:00', '02:00') };
    const site = await siteWith(2, { a: '22:00' }, { a });
    const kept = await site.act('a', 'update', { accessHours: { keepExisting: true } });
    expect(kept.accessHours.open).toContainEqual(night('21:00', '05:00'));
  });

  test('gives each refusal its number', async () => {
    const fields = { a: { arrivalWindow: span('08:00', '12:00') }, done: { status: 'completed' } };
    const site = await siteWith(2, { a: '09:00', done: '12:00' }, fields);
    await site.appointment('waiting');
    for (const [name, body, number] of [
      ['nobody', {}, 1],
      ['a', { priority: 11 }, 81],
      ['a', { customer: { phone: '1' } }, 96],
      ['waiting', { unpin: true }, 148],
      ['a', { recall: true }, 159],
      ['a', { requireCurrentResources: true, removeRequiredResources: true }, 159],
      ['a', { accessHours: { open: [span('10:00', '09:00')] } }, 436],
      ['a', { accessHours: { closed: span('09:30', '11:00') } }, 447],
      ['a', { accessHours: { keepExisting: true, open: [span('08:00', '12:00')] } }, 450],
      ['a', { accessHours: { closed: span('11:00', '13:00') } }, 477],
      ['a', { expectedResourceId: 'other' }, 492],
      ['done', { priority: 1 }, 493],
    ]) {
      expect((await site.refusal(name, 'update', body))[1], JSON.stringify(body)).toBe(number);
    }
    expect(await site.act('waiting', 'update', { priority: 2 })).toMatchObject({ priority: 2 });
  });
});

describe('fix', () => {
  test('names every broken rule and its flag, and pins once they are ignored', async () => {
    const site = await siteWith(2, { b: '09:00' }, { b: { skills: [{ id: 'old' }] } });
    await site.appointment('a', { skills: [{ id: 'gas' }], earliestStart: at(3, '00:00') });
    const fix = { resourceId: site.idOf('r'), start: at(2, '09:30') };
    const { body } = await site.call('a', 'fix', fix);
    expect(body).toMatchObject({ code: 'RULES_BROKEN', servicePowerCode: 266 });
    const flags = body.violations.map(({ override }) => override);
    expect(flags).toEqual(['dates', 'skills', 'overlaps']);

    await site.act('a', 'fix', { ...fix, ignore: flags, dryRun: true });
    expect(await site.visits('a')).toEqual([]);
    expect(await site.act('a', 'fix', { ...fix, ignore: flags })).toMatchObject({
      appointment: { pinned: true, status: 'tentative', earliestStart: at(3, '00:00') },
      conflictingIds: [site.idOf('b')],
    });
    expect((await site.act('a', 'fix', fix)).violations).toEqual([]);
    const later = await site.act('b', 'fix', { ...fix, start: at(2, '13:00'), pin: false });
    expect(later).toMatchObject({ appointment: { pinned: false }, violations: [] });
  });

  test('has a flag for each kind of rule, and none for some', async () => {
    const site = await siteWith(2, { begun: '14:00' }, { begun: { status: 'onSite' } });
    const other = await newSite(product);
    await other.resource('r');
    await site.resource('idle', { active: false });
    await site.resource('off', { workingHours: [] });
    await site.resource('s', { capacity: { kg: 1 }, localKnowledge: { regions: { far: 0 } } });
    await product.put(`/absences/${site.id}`, {
      resourceId: site.idOf('s'),
      ...span('13:00', '14:00'),
      location: north(5),
    });
    for (const [fields, resource, start, number, flag] of [
      [{}, 's', '13:00', 160, 'absences'],
      [{}, 's', '14:05', 160, 'absences'],
      [{}, 's', '06:00', 274, 'shift'],
      [{}, 's', '15:30', 268, 'overtime'],
      [{}, 'r', '09:00', 85, 'status'],
      [{}, 'idle', '09:00', 273, 'inactive'],
      [{ excludedResourceIds: [site.idOf('s')] }, 's', '09:00', 270, 'resourceRequirements'],
      [{ location: { ...north(0), region: 'far' } }, 's', '09:00', 155, 'localKnowledge'],
      [{ load: { kg: 2 } }, 's', '09:00', 269, 'capacity'],
      [{ arrivalWindow: span('10:00', '11:00') }, 's', '09:00', 276, 'arrivalWindow'],
      [{ windows: [span('10:00', '12:00')] }, 's', '09:00', 404, 'windows'],
      [{ accessHours: { closed: [span('09:00', '10:00')] } }, 's', '09:00', 423, 'accessHours'],
    ]) {
      await site.appointment('a', fields);
      const fix = { resourceId: site.idOf(resource), start: at(2, start), dryRun: true };
      expect(await site.refusal('a', 'fix', fix), flag).toEqual(['RULES_BROKEN', number]);
      expect((await site.call('a', 'fix', { ...fix, ignore: [flag] })).status, flag).toBe(200);
    }
    for (const [resourceId, start, number] of [
      [other.idOf('r'), at(2, '09:00'), 264],
      [site.idOf('off'), at(2, '09:00'), 271],
      [site.idOf('s'), at(400, '09:00'), 53],
      ['nobody', at(2, '09:00'), 5],
    ]) {
      expect((await site.refusal('a', 'fix', { resourceId, start, ignore: ['all'] }))[1]).toBe(
        number,
      );
    }
  });

  test('shuffles movable work aside, and leaves what cannot move', async () => {
    const fields = { b: { arrivalWindow: span('09:00', '10:00') }, pinned: { pinned: true } };
    const site = await siteWith(2, { b: '09:00', c: '10:00', pinned: '14:00' }, fields);
    await site.appointment('a');
    const fix = { resourceId: site.idOf('r'), start: at(2, '09:00'), shuffle: true };
    const { shifted, violations } = await site.act('a', 'fix', fix);
    expect([shifted.length, violations]).toEqual([2, []]);
    expect(await site.times('a', 'b', 'pinned')).toEqual([
      'r 09:00-10:00',
      'r 10:00-11:00',
      'r 14:00-15:00',
    ]);
    expect(await site.refusal('a', 'fix', { ...fix, start: at(2, '14:00') })).toEqual([
      'RULES_BROKEN',
      132,
    ]);
  });

  test('of several dispatchers who want one slot, one gets it', async () => {
    const site = await siteWith(2, {});
    const names = ['a', 'b', 'c', 'd'];
    for (const name of names) await site.appointment(name);
    const fix = { resourceId: site.idOf('r'), start: at(2, '09:00') };
    const answers = await Promise.all(names.map((name) => site.call(name, 'fix', fix)));
    expect(answers.map(({ status }) => status).sort((a, b) => a - b)).toEqual([200, 409, 409, 409]);
  });

  test('places a whole crew, and all the parts of split work', async () => {
    const site = await siteWith(2, { b: '14:00' });
    await site.resource('s');
    await site.appointment('crew', { resourceCount: 2 });
    const [r, s] = [site.idOf('r'), site.idOf('s')];
    expect((await site.call('crew', 'fix', { resourceId: r, start: at(2, '09:00') })).status).toBe(
      400,
    );
    await site.act('crew', 'fix', { resourceIds: [r, s], start: at(2, '09:00') });
    await site.act('crew', 'fix', { resourceId: s, start: at(2, '08:00') });
    expect(await site.visits('crew')).toEqual(['r 08:00-09:00', 's 08:00-09:00']);

    await site.appointment('long', { durationMinutes: 360, maxPartMinutes: 120 });
    const { appointment } = await site.act('long', 'fix', { resourceId: r, start: at(2, '09:30') });
    const starts = appointment.assignments.map(({ start }) => start);
    expect(starts).toEqual([at(2, '09:30'), at(2, '11:30'), at(3, '08:00')]);
  });
});

describe('statuses', () => {
  test('actual times push the rest of the route, and repeats change nothing', async () => {
    const there = { location: north(10) };
    const site = await siteWith(-1, { a: '08:18', b: '09:36', c: '14:00' }, { a: there });
    const report = (status, time, more?) =>
      site.act('a', 'status', { status, at: at(-1, time), ...more });
    await report('travelling', '08:10');
    expect(await site.times('a', 'b')).toEqual(['r 08:28-09:28', 'r 09:46-10:46']);
    await report('onSite', '08:30', { expectedEnd: at(-1, '10:00') });
    expect(await site.times('a', 'b')).toEqual(['r 08:30-10:00', 'r 10:18-11:18']);
    const done = await report('completed', '10:20');
    expect(await site.times('a', 'b', 'c')).toEqual([
      'r 08:30-10:20',
      'r 10:38-11:38',
      'r 14:00-15:00',
    ]);
    expect(Object.keys(done.statusTimes)).toEqual(['travelling', 'onSite', 'completed']);
    expect(await report('travelling', '08:10')).toEqual(done);
    expect(await site.act('a', 'status', { status: 'completed' })).toEqual(done);
  });

  test('go only forward, with times in order, unless they are set back', async () => {
    const site = await siteWith(-1, { a: '09:00' });
    await site.act('a', 'status', { status: 'onSite', at: at(-1, '09:00') });
    expect(await site.refusal('a', 'status', { status: 'dispatched' })).toEqual([
      'STATUS_BACKWARDS',
      85,
    ]);
    const patched = await product.call('PATCH', `/v1/appointments/${site.idOf('a')}`, {
      status: 'tentative',
    });
    expect(patched.body.code).toBe('STATUS_BACKWARDS');
    for (const time of [at(-1, '08:00'), at(2, '08:00')]) {
      const { body } = await site.call('a', 'status', { status: 'completed', at: time });
      expect(body.errors).toMatchObject([{ path: 'at' }]);
    }
    const back = await site.act('a', 'status', { status: 'tentative', setBack: true });
    expect([back.status, back.statusTimes]).toEqual(['tentative', {}]);
    const reset = await site.call('a', 'status', { status: 'onSite', at: '2001-01-01T00:00' });
    expect(reset.body.errors).toMatchObject([{ path: 'at' }]);
  });

  test('a delay goes round breaks, absences and pins', async () => {
    const breaks = [{ durationMinutes: 30, earliestStart: '10:30', latestStart: '11:00' }];
    const starts = { a: '08:00', b: '09:00', c: '11:00', pinned: '12:30' };
    const site = await siteWith(2, starts, { pinned: { pinned: true } }, { breaks });
    await product.put(`/absences/${site.id}`, {
      resourceId: site.idOf('r'),
      ...span('13:30', '14:00'),
    });
    await site.act('a', 'delay', { expectedEnd: at(2, '10:15') });
    expect(await site.times('b', 'pinned', 'c')).toEqual([
      'r 11:00-12:00',
      'r 12:30-13:30',
      'r 14:00-15:00',
    ]);
  });

  test('a delay carries crews along, and taking it back pulls work as far as its promise allows', async () => {
    const site = await siteWith(2, { a: '08:00' });
    await site.resource('s');
    const assignments = ['r', 's'].flatMap((name) => site.on(name, at(2, '09:00')).assignments);
    await site.appointment('crew', { resourceCount: 2, assignments });
    await site.appointment('b', {
      ...site.on('s', at(2, '10:00')),
      arrivalWindow: span('10:00', '10:15'),
    });
    await site.appointment('late', site.on('s', at(2, '14:00')));
    await site.act('a', 'delay', { expectedStart: at(2, '08:30') });
    expect(await site.times('crew', 'b')).toEqual([
      'r 09:30-10:30',
      's 09:30-10:30',
      's 10:30-11:30',
    ]);
    await site.act('a', 'delay', { expectedStart: at(2, '08:00'), expectedEnd: at(2, '08:40') });
    expect(await site.times('crew', 'b', 'late')).toEqual([
      'r 08:40-09:40',
      's 08:40-09:40',
      's 10:00-11:00',
      's 14:00-15:00',
    ]);
    expect((await site.refusal('late', 'delay', { expectedStart: at(2, '10:30') }))[0]).toBe(
      'DOUBLE_BOOKED',
    );
  });

  test('a delay pushes the work that must follow it, on any route', async () => {
    const site = await siteWith(2, { a: '08:00' });
    await site.resource('s');
    const dependencies = [{ type: 'after', appointmentId: site.idOf('a'), minGapMinutes: 30 }];
    await site.appointment('b', { ...site.on('s', at(2, '09:30')), dependencies });
    await site.appointment('c', site.on('s', at(2, '10:30')));
    await site.act('a', 'delay', { expectedEnd: at(2, '10:00') });
    expect(await site.times('b', 'c')).toEqual(['s 10:30-11:30', 's 11:30-12:30']);
  });

  test('a later part of begun work can be gone ahead of, and gives way', async () => {
    const site = await siteWith(2, {});
    const assignments = [at(-1, '08:00'), at(2, '10:00')].flatMap(
      (t) => site.on('r', t).assignments,
    );
    const split = { durationMinutes: 240, maxPartMinutes: 120, status: 'onSite', assignments };
    await site.appointment('long', split);
    await site.appointment('a');
    await site.act('a', 'fix', { resourceId: site.idOf('r'), start: at(2, '09:00') });
    await site.act('a', 'delay', { expectedEnd: at(2, '10:30') });
    expect(await site.visits('long')).toEqual(['r 08:00-10:00', 'r 10:30-12:30']);
  });

  test('a forgotten completion holds nothing up, and double-books nobody when it comes', async () => {
    const site = await siteWith(-1, { a: '08:00', b: '09:00', c: '10:00' });
    const expectedEnd = at(-1, '13:00');
    await site.act('a', 'status', { status: 'onSite', at: at(-1, '08:00'), expectedEnd });
    await site.act('b', 'status', { status: 'onSite', at: at(-1, '11:00') });
    expect(await site.times('a', 'b')).toEqual(['r 08:00-11:00', 'r 11:00-12:00']);
    await site.act('a', 'status', { status: 'completed', at: at(-1, '15:00') });
    expect(await site.times('a', 'c')).toEqual(['r 08:00-11:00', 'r 14:00-15:00']);
  });

  test('a delay to more visits than one transaction holds moves them all', async () => {
    const site = await siteWith(2, {});
    const minute = (count) => new Date(Date.parse(at(2, '08:00')) + count * 60_000).toISOString();
    for (let index = 0; index < 52; index++) {
      await site.appointment(`a${index}`, {
        durationMinutes: 5,
        ...site.on('r', minute(5 * index)),
      });
    }
    await site.act('a0', 'delay', { expectedStart: at(2, '09:00') });
    expect(await site.times('a1', 'a51')).toEqual(['r 09:05-09:10', 'r 13:15-13:20']);
  });

  test('work that is done on another day than planned moves to when it was done', async () => {
    const site = await siteWith(5, { a: '09:00', b: '10:00' });
    for (const status of [
      'dispatched',
      'contacted',
      'travelling',
      'onSite',
      'completed',
      'cleared',
    ]) {
      expect(await site.act('a', 'status', { status })).toMatchObject({ status });
    }
    expect((await site.read('a')).assignments[0].start < day(2)).toBe(true);
    expect(await site.visits('b')).toEqual(['r 10:00-11:00']);
  });
});

test('unscheduling keeps the promise unless told, and begun or closed work must be set back', async () => {
  const arrivalWindow = span('09:00', '10:00');
  const fields = {
    a: { arrivalWindow, pinned: true },
    b: { status: 'onSite' },
    c: { status: 'completed' },
  };
  const site = await siteWith(2, { a: '09:00', b: '11:00', c: '13:00' }, fields);
  const off = { status: 'unscheduled', assignments: [], pinned: false };
  expect(await site.act('a', 'unschedule')).toMatchObject({ ...off, arrivalWindow });
  expect(await site.act('a', 'unschedule', { releasePromise: true })).not.toHaveProperty(
    'arrivalWindow',
  );
  expect((await site.refusal('b', 'unschedule'))[0]).toBe('WORK_BEGUN');
  const cancelled = await site.act('b', 'cancel');
  expect(cancelled).toMatchObject({ status: 'cancelled', assignments: [] });
  expect(await site.act('b', 'cancel', {})).toEqual(cancelled);
  expect(await site.act('b', 'unschedule', { setBack: true })).toMatchObject(off);
  expect(await site.refusal('c', 'cancel')).toEqual(['APPOINTMENT_CLOSED', 493]);
});

describe("ServicePower's formats", () => {
  const send = async (name, body) =>
    (await product.call('PUT', `/up/v5/rest/scheduling/${name}`, body)).body;
  const Payload = { result: { type: 'OK', code: '0' } };
  const refused = (code) => ({
    Success: false,
    Code: 9,
    Payload: { returnCode: { type: 'Error', code } },
  });

  test('UpdateJob takes empty strings for what is not meant', async () => {
    const site = await siteWith(2, { a: '09:00' });
    const never = { Start: '', End: '' };
    const blank = {
      Id: '',
      Priority: '',
      Importance: '',
      OpenAccHoursOvrs: never,
      CheckEmp: '',
      ClosedAccHoursOvr: never,
      Customer: { CustID: '', CustName: '', CustAddress: '', ContactName: '', PhoneNum: '' },
      Options: { FixToEmp: false, UseAccessHours: false, SetConfirmed: false },
    };
    expect(await send('UpdateJob', blank)).toMatchObject(refused('1'));
    const job = { ...blank, Id: site.idOf('a'), Priority: '2' };
    expect(await send('UpdateJob', job)).toEqual({
      Success: true,
      Code: '0',
      Message: '',
      Payload,
    });
    expect(await site.read('a')).toMatchObject({ priority: 2, confirmed: false });
    const OpenAccHoursOvrs = { Start: `${day(2)}T12:00`, End: `${day(2)}T14:00` };
    expect(await send('UpdateJob', { ...job, OpenAccHoursOvrs })).toMatchObject(refused('447'));
  });

  test('ForceFixJob starts the journey at SchdStart', async () => {
    const site = await siteWith(2, {});
    await site.appointment('a', { location: north(10), skills: [{ id: 'gas' }] });
    const job = { Id: site.idOf('a'), Tech: site.idOf('r'), SchdStart: `${day(2)}T09:00` };
    expect(await send('ForceFixJob', job)).toMatchObject(refused('75'));
    expect(await send('ForceFixJob', { ...job, SchdStart: '' })).toMatchObject(refused('14'));
    expect(await send('ForceFixJob', { ...job, Options: { Ign: true } })).toMatchObject(
      refused('150'),
    );
    const forced = await send('ForceFixJob', {
      ...job,
      Options: { IgnSkill: true, IgnAll: false },
    });
    expect(forced).toEqual({ Success: true, Code: 0, Message: 'OK', Payload });
    expect(await site.visits('a')).toEqual(['r 09:18-10:18']);
  });
});
