import { describe, expect, test } from 'vitest';
import { useProduct } from '../support/product.ts';
import { at, day, everyDay, home, newSite } from '../support/site.ts';

const product = useProduct();

const pathOf = (site, name = 'r') => `/v1/resources/${site.idOf(name)}`;
const patch = async (site, fields, query = '') =>
  (await product.call('PATCH', pathOf(site) + query, fields)).body;
const amend = async (site, lists, query = '') =>
  (await product.call('POST', `${pathOf(site)}/amend${query}`, lists)).body;
const addTeam = (site, name) =>
  product.put(`/teams/${site.idOf(name)}`, { name, territoryId: site.id });
const week = (start = '08:00', end = '16:00') => [{ days: everyDay, start, end }];

test('a team keeps to its territory, and stays while anyone is posted to it', async () => {
  const [site, other] = [await newSite(product), await newSite(product)];
  const team = await addTeam(site, 't');
  const path = `/v1/teams/${team.id}`;
  expect((await product.get(`/teams?territoryId=${site.id}`)).items).toEqual([team]);
  expect((await product.call('PATCH', path, { territoryId: other.id })).status).toBe(400);
  expect((await product.call('DELETE', `/v1/territories/${site.id}`)).body.references).toEqual([
    { type: 'team', id: team.id },
  ]);
  await site.resource('r', { memberships: [{ territoryId: site.id, teamId: team.id }] });
  expect((await product.call('DELETE', path)).body.code).toBe('STILL_REFERENCED');
  const astray = await patch(site, { memberships: [{ territoryId: other.id, teamId: team.id }] });
  expect(astray.errors).toMatchObject([{ path: 'memberships[0].teamId' }]);
  await patch(site, { memberships: [] });
  expect((await product.call('DELETE', path)).status).toBe(204);
});

test('lists are updated, added to and replaced by their keys', async () => {
  const site = await newSite(product);
  const team = await addTeam(site, 't');
  const gas = { id: 'gas', level: 1, startDate: day(0), endDate: day(9) };
  await site.resource('r', { skills: [gas, { id: 'oil' }] });
  const posting = { territoryId: site.id, teamId: team.id, startDate: day(5) };
  const amended = await amend(site, {
    skills: { items: [{ id: 'gas', startDate: day(0), level: 3, endDate: null }] },
    memberships: { mode: 'add', items: [{ endDate: day(4) }, posting] },
    holidays: { mode: 'add', items: [{ date: day(7) }] },
  });
  expect(amended.skills).toEqual([
    { id: 'gas', level: 3, startDate: day(0) },
    { id: 'oil', level: 1 },
  ]);
  expect(amended.memberships).toMatchObject([{ territoryId: site.id, endDate: day(4) }, posting]);
  expect(await site.routes('r', 7)).toEqual([]);
  const replaced = await amend(site, { skills: { mode: 'replace', items: [] } });
  expect(replaced).toEqual({ ...amended, skills: [] });
});

test("faulty changes have ServicePower's numbers, and change nothing", async () => {
  const site = await newSite(product);
  const rota = { startDate: day(0), weeks: [week()] };
  const fields = { skills: [{ id: 'gas' }], shiftAssignments: [rota], minShiftGapMinutes: 600 };
  const before = await site.resource('r', fields);
  const later = { startDate: day(3) };
  const amendments = [
    [235, { memberships: { items: [later] } }],
    [236, { shiftAssignments: { items: [later] } }],
    [237, { skills: { items: [{ id: 'gas', ...later }] } }],
    [241, { memberships: { mode: 'add', items: [{ territoryId: site.id, ...later }] } }],
    [242, { shiftAssignments: { mode: 'add', items: [{ ...rota, ...later }] } }],
    [243, { skills: { mode: 'add', items: [{ id: 'gas', ...later }] } }],
    [249, { memberships: { items: [{ teamId: 'none' }] } }],
    [344, { shiftAssignments: { items: [{ ...rota, weeks: [[...week(), ...week('15:00')]] }] } }],
    [345, { shiftAssignments: { items: [{ ...rota, weeks: [week('04:00', '20:00')] }] } }],
  ];
  for (const [servicePowerCode, lists] of amendments) {
    expect(await amend(site, lists)).toMatchObject({ status: 400, servicePowerCode });
  }
  for (const [servicePowerCode, freezeTheDay] of [
    [586, { timeOfDay: '16:00' }],
    [587, { leadDays: 1 }],
    [29, { leadDays: 1, timeOfDay: '24:01' }],
  ]) {
    expect(await patch(site, { freezeTheDay })).toMatchObject({ status: 400, servicePowerCode });
  }
  expect((await product.call('GET', pathOf(site))).body).toEqual(before);
});

describe('stranded work', () => {
  test('is listed in a refusal, unless it was stranded already', async () => {
    const site = await newSite(product);
    await site.resource('r', { skills: [{ id: 'gas' }] });
    await site.appointment('a', { skills: [{ id: 'gas' }], ...site.on('r', at(2, '09:00')) });
    const changes = [
      ['NOT_POSTED', { memberships: [{ territoryId: site.id, endDate: day(1) }] }, 247],
      ['OUTSIDE_SHIFT', { workingHours: week('08:00', '09:30') }, 248],
      ['OUTSIDE_SHIFT', { shiftAssignments: [{ startDate: day(2), weeks: [[]] }] }, 248],
      ['HOLIDAY', { holidays: [{ date: day(2) }] }],
      ['INACTIVE', { active: false }],
      ['MISSING_SKILL', { skills: [{ id: 'gas', endDate: day(1) }] }],
    ];
    for (const [code, fields, number] of changes) {
      const refusal = await patch(site, fields);
      expect(refusal).toMatchObject({
        code: 'WOULD_STRAND_WORK',
        violations: [{ code, appointmentId: site.idOf('a'), start: at(2, '09:00') }],
      });
      expect(refusal.servicePowerCode).toBe(number);
    }
    await expect(site.resource('r')).rejects.toThrow('WOULD_STRAND_WORK');
    expect(await patch(site, { skills: [] }, '?stranded=keep')).toMatchObject({ skills: [] });
    expect(await patch(site, { workingHours: week('09:00') })).toMatchObject({ name: 'r' });
    expect(await site.visits('a')).toEqual(['r 09:00-10:00']);
  });

  test('is unscheduled on request, in any amount, with its crew and its history', async () => {
    const site = await newSite(product);
    await Promise.all([site.resource('r'), site.resource('mate')]);
    await site.appointment('early', site.on('r', at(2, '09:00')));
    const assignments = ['r', 'mate'].flatMap((name) => site.on(name, at(3, '09:00')).assignments);
    await site.appointment('crew', { resourceCount: 2, assignments, pinned: true });
    for (let offset = 4; offset < 40; offset++) {
      await site.appointment(`a${offset}`, site.on('r', at(offset, '09:00')));
    }
    const leaving = { memberships: { items: [{ endDate: day(2) }] } };
    expect((await amend(site, leaving)).count).toBe(37);
    await amend(site, leaving, '?stranded=unschedule');

    const scheduled = (await site.readAll()).filter(({ status }) => status !== 'unscheduled');
    expect(scheduled).toMatchObject([{ id: site.idOf('early') }]);
    expect(await site.routes('mate', 3)).toMatchObject([{ visits: [] }]);
    const { items } = await product.get(`/appointments/${site.idOf('crew')}/history`);
    expect(items.map(({ action }) => action)).toContain('unscheduled');
  });

  test('is neither shown to nor moved by the dispatcher of another territory', async () => {
    const [site, other] = [await newSite(product), await newSite(product)];
    const memberships = [{ territoryId: site.id }, { territoryId: other.id, type: 'secondary' }];
    await site.resource('r', { memberships });
    await other.appointment('theirs', site.on('r', at(2, '09:00')));
    const parameters = [{ name: 'territory', operator: 'EQ', value: site.id }];
    const grants = [{ roleId: 'dispatcher', parameters }];
    const { key } = await product.post('/api-keys', { name: 'Dispatcher', grants });
    const headers = { authorization: `Bearer ${key}` };
    for (const query of ['', '?stranded=unschedule']) {
      const { body } = await product.call(
        'PATCH',
        pathOf(site) + query,
        { active: false },
        headers,
      );
      expect(body.detail).toBe('This would strand work that your roles do not let you see.');
    }
  });

  test('is never completed work, and begun work is not unscheduled', async () => {
    const site = await newSite(product);
    await site.resource('r', { shiftAssignments: [{ startDate: day(-400), weeks: [week()] }] });
    await site.appointment('done', { status: 'completed', ...site.on('r', at(-300, '09:00')) });
    await site.appointment('begun', { status: 'onSite', ...site.on('r', at(2, '09:00')) });
    for (const query of ['', '?stranded=unschedule', '?stranded=keep']) {
      const orphan = { code: 'WOULD_ORPHAN_WORK', violations: [{ status: 'completed' }] };
      const [unposted, offRota] = [
        await patch(site, { memberships: [] }, query),
        await patch(site, { shiftAssignments: null }, query),
      ];
      expect(unposted).toMatchObject({ ...orphan, servicePowerCode: 648 });
      expect(offRota).toMatchObject({ ...orphan, servicePowerCode: 649 });
    }
    const leave = (query) => patch(site, { active: false }, query);
    expect((await leave('?stranded=unschedule')).code).toBe('WORK_BEGUN');
    expect((await leave('?stranded=keep')).active).toBe(false);
  });
});

test("a territory's holiday holds for whoever is based there, now or later", async () => {
  const [site, other] = [await newSite(product), await newSite(product)];
  const memberships = [{ territoryId: other.id }, { territoryId: site.id, type: 'secondary' }];
  await Promise.all([
    site.resource('r'),
    site.resource('s'),
    site.resource('guest', { memberships }),
    site.resource('onCall', { worksPublicHolidays: true }),
  ]);
  const assignments = ['r', 's'].flatMap((name) => site.on(name, at(2, '09:00')).assignments);
  await site.appointment('crew', { resourceCount: 2, assignments });
  await site.appointment('visit', site.on('guest', at(2, '09:00')));
  await site.appointment('callOut', site.on('onCall', at(2, '09:00')));
  const path = `/territories/${site.id}/holidays`;
  const holiday = { add: [{ date: day(2), name: 'Founders Day' }] };
  expect((await product.call('POST', `/v1${path}`, holiday)).body.code).toBe('WOULD_STRAND_WORK');
  const territory = await product.post(`${path}?stranded=unschedule`, holiday);
  expect(territory.holidays).toEqual(holiday.add);
  expect([await site.visits('crew'), await site.routes('s')]).toEqual([[], []]);
  expect(await product.post(path, holiday)).toEqual(territory);
  for (const body of [territory, { name: site.id, timeZone: 'UTC' }]) {
    expect(await product.put(`/territories/${site.id}`, body)).toEqual(territory);
  }
  const exported = await product.get('/exports/territories?format=json');
  expect(await product.post('/imports/territories', exported)).toMatchObject({
    updated: 0,
  });

  await site.resource('newcomer');
  expect(await site.routes('newcomer')).toEqual([]);
  const moving = [{ territoryId: site.id }];
  for (const [name, fields] of Object.entries({
    guest: { memberships: moving },
    onCall: { worksPublicHolidays: false },
  })) {
    const { body } = await product.call('PATCH', pathOf(site, name), fields);
    expect(body.violations).toMatchObject([{ code: 'HOLIDAY' }]);
  }
  await product.post(path, { remove: [day(2)] });
  expect(await site.routes('newcomer')).toHaveLength(1);
});

test("bookings and runs follow a territory's holidays as they come and go", async () => {
  const site = await newSite(product);
  await site.resource('r');
  const path = `/territories/${site.id}/holidays`;
  const window = { earliestStart: at(2, '00:00'), dueDate: at(3, '23:00') };
  for (const name of ['a', 'b', 'c', 'd']) await site.appointment(name, window);
  const book = async (name) =>
    (await product.post(`/appointments/${site.idOf(name)}/book`, {})).assignments[0].start;
  await product.post(path, { add: [{ date: day(2) }] });
  expect(await book('a')).toContain(day(3));
  await product.post(`${path}?stranded=keep`, { add: [{ date: day(3) }], remove: [day(2)] });
  const jeopardy = await product.get(`/jeopardy?territoryIds=${site.id}`);
  expect(jeopardy.items.map(({ id }) => id)).toContain(site.idOf('a'));
  expect(await book('b')).toContain(day(2));
  await site.optimize({}, { periods: [{ fromDay: 1, toDay: 4 }], maxSolveSeconds: 0.1 });
  expect((await site.read('c')).assignments[0].start).toContain(day(2));
});

test('absences keep their local times when a posting changes the zone', async () => {
  const [site, tokyo] = [
    await newSite(product),
    await newSite(product, { timeZone: 'Asia/Tokyo' }),
  ];
  const { id: resourceId } = await site.resource('r');
  const away = (name, start, end) =>
    product.put(`/absences/${site.idOf(name)}`, { resourceId, start, end });
  const leave = await away('leave', at(2, '08:00'), at(3, '16:00'));
  const course = await away('course', at(6, '08:00'), at(6, '10:00'));
  const relocate = (startDate) =>
    amend(site, {
      memberships: {
        mode: 'add',
        items: [{ territoryId: tokyo.id, type: 'relocation', startDate }],
      },
    });
  expect((await relocate(day(3))).servicePowerCode).toBe(246);
  await relocate(day(5));
  expect(await product.get(`/absences/${leave.id}`)).toEqual(leave);
  const moved = { start: `${day(6)}T08:00:00+09:00`, end: `${day(6)}T10:00:00+09:00` };
  expect(await site.routes('r', 6)).toMatchObject([{ absences: [{ id: course.id, ...moved }] }]);
});

test("runs and bookings leave a frozen day alone, and mind a day's local knowledge", async () => {
  const site = await newSite(product);
  // Day 2 is frozen and day 5 is not, even if midnight passes meanwhile.
  await site.resource('r', { freezeTheDay: { leadDays: 2, timeOfDay: '00:00' } });
  const lost = [{ days: everyDay, localKnowledge: { regions: { [site.id]: 0 } } }];
  await site.resource('stranger', { workPattern: { syncDate: day(0), weeks: [lost] } });
  await site.appointment('fixed', site.on('r', at(2, '20:00')));
  await site.appointment('soon', { earliestStart: at(2, '00:00'), dueDate: at(2, '23:00') });
  await site.appointment('later', { earliestStart: at(5, '00:00'), dueDate: at(5, '23:00') });
  const book = async (name, body = {}) =>
    (await product.call('POST', `/v1/appointments/${site.idOf(name)}/book`, body)).body;
  expect((await book('soon')).code).toBe('NO_TIME_AVAILABLE');
  expect((await book('fixed', { rebook: true })).code).toBe('DAY_FROZEN');

  await site.optimize({}, { periods: [{ fromDay: 1, toDay: 5 }], maxSolveSeconds: 0.1 });
  expect(await Promise.all(['fixed', 'soon', 'later'].map((name) => site.visits(name)))).toEqual([
    ['r 20:00-21:00'],
    [],
    ['r 08:00-09:00'],
  ]);
  await patch(site, { freezeTheDay: { leadDays: 0 } });
  expect((await book('soon')).assignments).toMatchObject([{ resourceId: site.idOf('r') }]);
});

test('offers, fixes and runs keep to dated postings, skills, rotas and places', async () => {
  const site = await newSite(product);
  const away = { ...home, lat: home.lat + 0.2 };
  // Day 2 has no posting, 9 no skill and 16 no shift, 23 is a holiday, and 30 starts far away.
  await site.resource('r', {
    memberships: [{ territoryId: site.id, startDate: day(3) }],
    skills: [{ id: 'gas', startDate: day(10) }],
    workingHours: week(),
    shiftAssignments: [
      { startDate: day(10), syncDate: day(16), weeks: [[], week(), week('10:00')] },
    ],
    workPattern: {
      syncDate: day(23),
      weeks: [[], [{ days: everyDay, startLocation: away }]],
    },
  });
  await product.post(`/territories/${site.id}/holidays`, { add: [{ date: day(23) }] });
  const windows = [2, 9, 16, 23, 30].map((n) => ({ start: at(n, '00:00'), end: at(n, '23:00') }));
  const { id } = await site.appointment('a', { skills: [{ id: 'gas' }], windows });
  const offered = async (offset) =>
    (
      await product.post('/offers', {
        appointmentId: id,
        from: day(offset),
        to: day(offset),
        order: 'earliest',
      })
    ).items;
  const fix = async (start) =>
    (
      await product.call('POST', `/v1/appointments/${id}/fix`, {
        resourceId: site.idOf('r'),
        start,
        dryRun: true,
      })
    ).body;
  for (const [offset, servicePowerCode] of [
    [2, 264],
    [9, 75],
    [16, 271],
    [23, 271],
  ]) {
    expect(await offered(offset)).toEqual([]);
    expect(await fix(at(offset, '12:00'))).toMatchObject({ servicePowerCode });
  }
  const [{ start }] = (await offered(30))[0].assignments;
  expect(start > at(30, '10:30')).toBe(true);
  expect((await fix(at(30, '10:00'))).code).toBe('RULES_BROKEN');
  expect((await fix(start)).violations).toEqual([]);

  const periods = [{ fromDay: 1, toDay: 30 }];
  await site.optimize({}, { periods, maxSolveSeconds: 0.1 });
  expect((await site.read('a')).assignments).toMatchObject([{ start }]);
});

test('offers weigh hourly and overtime rates', async () => {
  const site = await newSite(product);
  const short = { workingHours: week('08:00', '08:30'), maxOvertimeMinutes: 120 };
  await site.resource('late', { ...short, costs: { perHour: 30, perOvertimeHour: 40 } });
  await site.resource('dear', { costs: { perHour: 45 } });
  await product.put(`/policies/${site.id}`, { name: 'Rates', objectives: { laborCost: 1 } });
  const { id } = await site.appointment('a', {
    earliestStart: at(2, '00:00'),
    dueDate: at(2, '23:00'),
  });
  const { items } = await product.get(`/appointments/${id}/candidates?policyId=${site.id}`);
  expect(items.map(({ costs }) => costs.laborCost)).toEqual([45, 50]);
});

test('an in-day run leaves a frozen today alone', async () => {
  const site = await newSite(product);
  const freezeTheDay = { leadDays: 1, timeOfDay: '00:00' };
  await site.resource('r', { workingHours: week('00:00', '24:00'), freezeTheDay });
  const overdue = site.on('r', new Date(Date.now() - 600_000).toISOString());
  const before = await site.appointment('overdue', { status: 'dispatched', ...overdue });
  await site.appointment('waiting', { durationMinutes: 5 });
  const order = { inDay: true, territoryIds: [site.id], maxSolveSeconds: 0.1 };
  const run = await product.finished((await product.post('/runs', order)).id);
  expect(run.status).toBe('succeeded');
  expect([await site.read('overdue'), await site.visits('waiting')]).toEqual([before, []]);
});

test('jeopardy is grouped by team, and can be asked for by team', async () => {
  const site = await newSite(product);
  const [blue, red] = [await addTeam(site, 'blue'), await addTeam(site, 'red')];
  for (const [name, team] of Object.entries({ r: red, s: blue, t: red })) {
    await site.resource(name, { memberships: [{ territoryId: site.id, teamId: team.id }] });
    await site.appointment(name, site.on(name, at(2, '20:00')));
  }
  await site.appointment('waiting', { dueDate: at(2, '12:00') });
  const ids = async (query) => (await product.get(`/jeopardy?${query}`)).items.map(({ id }) => id);
  expect(await ids(`territoryIds=${site.id}`)).toEqual(['waiting', 's', 'r', 't'].map(site.idOf));
  await amend(site, { memberships: { items: [{ teamId: blue.id }] } });
  expect(await ids(`teamIds=${blue.id}`)).toEqual(['r', 's'].map(site.idOf));

  const report = `/jeopardy/report?from=${day(2)}&to=${day(2)}&territoryIds=${site.id}`;
  const { items } = await product.get(report);
  expect(items.map(({ teamId, workItems }) => [teamId, workItems.length])).toEqual([
    [undefined, 1],
    [blue.id, 2],
    [red.id, 1],
  ]);
  for (const [servicePowerCode, query] of [
    [200, 'none'],
    [316, `${red.id}&territoryIds=${site.id}`],
    [814, `${red.id},${red.id}`],
  ]) {
    const { body } = await product.call('GET', `/v1/jeopardy?teamIds=${query}`);
    expect(body).toMatchObject({ status: 400, servicePowerCode });
  }
});
