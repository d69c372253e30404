import { describe, expect, test } from 'vitest';
import { useProduct } from '../support/product.ts';
import { at, day, home, newSite, north } from '../support/site.ts';

const product = useProduct();

describe('POST /optimization/schedule', () => {
  const call = (body) => product.call('POST', '/optimization/schedule', body);
  const window = { scheduleStart: at(2, '00:00'), scheduleEnd: at(3, '00:00'), timeZone: 'UTC' };

  /** `plan` gives lines such as "r a 08:00", and "- a" for a job that is left out. */
  async function setUp(resources, jobs) {
    const site = await newSite(product);
    for (const [name, fields] of Object.entries(resources)) await site.resource(name, fields);
    for (const [name, { on, ...fields }] of Object.entries<Record<string, unknown>>(jobs)) {
      await site.appointment(name, { ...fields, ...(on ? site.on(on[0], at(2, on[1])) : {}) });
    }
    const body = {
      ...window,
      jobIds: Object.keys(jobs).map(site.idOf),
      resourceIds: Object.keys(resources).map(site.idOf),
    };
    const short = (id) => id.replace(`${site.id}-`, '');
    async function plan(schedulingOptions = {}, fields = {}) {
      const reply = await call({ ...body, schedulingOptions, ...fields });
      expect(reply.status, JSON.stringify(reply.body)).toBe(200);
      const { routes, unscheduled } = reply.body.result;
      return [
        ...routes.flatMap(({ resourceId, route }) =>
          route.map((v) => `${short(resourceId)} ${short(v.jobId)} ${v.start.slice(11, 16)}`),
        ),
        ...unscheduled.map(({ jobId }) => `- ${short(jobId)}`),
      ];
    }
    return { site, body, plan };
  }
  const resourcesIn = (lines) => lines.map((line) => line[0]).sort();
  const timesIn = (lines) => lines.map((line) => line.slice(-5));

  test('answers in the format, for either form of time, and stores nothing', async () => {
    const jobs = { a: { location: north(10) }, b: { skills: [{ id: 'gas' }] } };
    const { site, body } = await setUp({ r: {} }, jobs);
    const [a, b] = body.jobIds;
    const times = {
      scheduleStart: Date.parse(at(2, '00:00')) + 486,
      scheduleEnd: `${day(3)}T09:59:59+1000`,
    };
    for (const reply of [await call(body), await call({ ...body, ...times })]) {
      const start = `${day(2)}T08:18:00.000Z`;
      const route = [{ jobId: a, jobName: a, start, duration: 60, travelTime: 18, type: 'job' }];
      expect(reply.body.result).toEqual({
        score: { hardScore: 0, mediumScore: -1, softScore: -36 },
        timeToSolve: expect.any(Number),
        routes: [{ resourceId: site.idOf('r'), resourceName: 'r', route }],
        unscheduled: [
          expect.objectContaining({ jobId: b, reason: expect.stringContaining('gas') }),
        ],
      });
    }
    expect(await site.visits('a')).toEqual([]);
  });

  test('says that a cancelled job is cancelled', async () => {
    const { body } = await setUp({ r: {} }, { a: { status: 'cancelled' } });
    expect((await call(body)).body.result.unscheduled).toMatchObject([
      { reason: 'It is cancelled.' },
    ]);
  });

  test('plans around other work, and within the window', async () => {
    const { site, plan } = await setUp({ r: {} }, { a: {} });
    await site.appointment('other', site.on('r', at(2, '08:00')));
    expect(await plan()).toEqual(['r a 09:00']);
    expect(await plan({}, { scheduleEnd: at(2, '09:59') })).toEqual(['- a']);
  });

  test('takes working hours in place of the usual ones, even for a stranger', async () => {
    const { site, plan } = await setUp({ r: {} }, { a: { location: north(10) } });
    const evening = [{ start: at(2, '18:00'), end: Date.parse(at(2, '21:00')) }];
    const working = (name, hours) =>
      plan({}, { resourceIds: undefined, resources: { [site.idOf(name)]: hours } });
    expect(await working('r', [])).toEqual(['r a 08:18']);
    expect(await working('r', evening)).toEqual(['r a 18:18']);
    expect(await working('guest', evening)).toEqual(['guest a 18:00']);
  });

  test('balanceWorkload shares the jobs out', async () => {
    const { plan } = await setUp({ r: {}, s: { home: north(20) } }, { a: {}, b: {} });
    expect(resourcesIn(await plan())).toEqual(['r', 'r']);
    expect(resourcesIn(await plan({ balanceWorkload: true }))).toEqual(['r', 's']);
  });

  test('minimizeResources accepts travel to save a resource', async () => {
    const far = north(20);
    const { plan } = await setUp({ r: {}, s: { home: far } }, { a: {}, b: { location: far } });
    expect(new Set(resourcesIn(await plan())).size).toBe(2);
    expect(new Set(resourcesIn(await plan({ minimizeResources: true }))).size).toBe(1);
  });

  test('respectSchedule keeps a job as it is, and jobTimeAsTimeConstraint only its time', async () => {
    const { plan } = await setUp({ r: {}, s: { home: north(20) } }, { a: { on: ['s', '13:00'] } });
    expect(await plan()).toEqual(['s a 13:00']);
    expect(await plan({ respectSchedule: false })).toEqual(['r a 13:00']);
    const free = { respectSchedule: false, jobTimeAsTimeConstraint: false };
    expect(await plan(free)).toEqual(['r a 08:00']);
  });

  test('preferJobTimeOverTimeConstraint settles a conflict between the two', async () => {
    const { plan } = await setUp({ r: {} }, { a: { on: ['r', '13:00'], dueDate: at(2, '10:00') } });
    expect(await plan({ respectSchedule: false })).toEqual(['r a 13:00']);
    const options = { respectSchedule: false, preferJobTimeOverTimeConstraint: false };
    expect(await plan(options)).toEqual(['r a 08:00']);
  });

  test('the three options that ignore travel, and maxTravelTimeInMinutes', async () => {
    const { plan } = await setUp({ r: {} }, { a: { location: north(10), durationMinutes: 460 } });
    expect(await plan()).toEqual(['- a']);
    expect(await plan({ ignoreTravelTimeFirstJob: true })).toEqual(['r a 08:00']);
    expect(await plan({ ignoreTravelTimeLastJob: true })).toEqual(['r a 08:18']);

    const two = await setUp({ r: {} }, { a: {}, b: { location: north(10) } });
    expect(timesIn(await two.plan({ ignoreTravelTimes: true }))).toEqual(['08:00', '09:00']);
    const commutes = { ignoreTravelTimeFirstJob: true, ignoreTravelTimeLastJob: true };
    expect(timesIn(await two.plan(commutes))).toEqual(['08:00', '09:18']);
    expect(await two.plan({ maxTravelTimeInMinutes: 17 })).toEqual(['r a 08:00', '- b']);
    expect(resourcesIn(await two.plan({ maxTravelTimeInMinutes: 18 }))).toEqual(['r', 'r']);
  });

  test('padding and snapUnit count in seconds', async () => {
    const { plan } = await setUp({ r: {} }, { a: {}, b: {} });
    expect(timesIn(await plan({ padding: 600 }))).toEqual(['08:00', '09:10']);
    const snapped = await plan({ snapUnit: 2700 }, { scheduleStart: at(2, '07:30') });
    expect(timesIn(snapped)).toEqual(['08:15', '09:45']);
  });

  test('names what is wrong with a request', async () => {
    const { body, plan } = await setUp({ r: {} }, { a: {} });
    expect(await plan({}, { resourceIds: [] })).toEqual(['- a']);
    expect(await plan({}, { jobIds: [] })).toEqual([]);
    for (const [fields, path] of [
      [{ jobIds: ['nothing'] }, 'jobIds[0]'],
      [{ resourceIds: ['nobody'] }, 'resourceIds[0]'],
      [{ resources: {} }, 'resourceIds'],
      [{ scheduleEnd: at(1, '00:00') }, 'scheduleEnd'],
      [{ scheduleEnd: at(40, '00:00') }, 'scheduleEnd'],
      [{ scheduleStart: 'soon' }, 'scheduleStart'],
      [{ schedulingOptions: { snapUnit: -1 } }, 'schedulingOptions.snapUnit'],
    ] as const) {
      const reply = await call({ ...body, ...fields });
      expect([reply.status, reply.body.errors[0].path]).toEqual([400, path]);
    }
  });
});

describe('POST /task/route/points/optimize', () => {
  const call = (body, headers?) =>
    product.call('POST', '/task/route/points/optimize', body, headers);
  const point = (location, from = '08:00', to = '17:00') => ({
    location,
    from: `2019-04-05 ${from}:00`,
    to: `2019-04-05 ${to}:00`,
  });
  const order = async (route_points, start_point = home) =>
    (await call({ start_point, route_points })).body.result;

  test('orders every point, though no window can be met', async () => {
    const points = [
      point({ lat: 11.111, lng: 11.111 }, '13:45', '14:00'),
      point({ lat: 22.222, lng: -2.222 }, '13:45', '14:00'),
      point({ lat: -3.333, lng: 33.333 }, '15:45', '16:00'),
      point({ lat: -4.444, lng: -4.444 }, '16:45', '17:00'),
      point({ lat: 55.555, lng: 55.555 }, '18:45', '19:00'),
    ];
    expect(await order(points, { lat: 15.233, lng: -5.554 })).toEqual([1, 0, 2, 3, 4]);
  });

  test('puts earlier windows first, and lets travel decide among those that overlap', async () => {
    const kilometres = Array.from({ length: 20 }, (_, index) => (index * 7) % 20);
    const result = await order(kilometres.map((each) => point(north(each))));
    expect(result.map((index) => kilometres[index])).toEqual(kilometres.toSorted((a, b) => a - b));
    expect(
      await order([
        point(north(1), '10:00', '11:00'),
        point(north(9), '09:00', '10:00'),
        point(north(20), '10:00', '10:00'),
        point(north(5)),
      ]),
    ).toSatisfy((indexes) => indexes.filter((index) => index !== 3).join() === '1,2,0');
    expect(await order([point(home)])).toEqual([0]);
    expect(await order([])).toEqual([]);
  });

  test('reads a form', async () => {
    const form = new URLSearchParams({
      hash: 'a-session',
      start_point: JSON.stringify(home),
      route_points: JSON.stringify([point(north(2)), point(north(1))]),
    });
    expect((await call(form.toString())).body).toEqual({ success: true, result: [1, 0] });
  });

  test.each([
    '',
    '{"start_point":',
    'start_point=here',
    { start_point: { lat: 91, lng: 0 }, route_points: [] },
    { start_point: home, route_points: [point(home, '10:00', '09:00')] },
    { start_point: home, route_points: [point(home, '25:00')] },
  ])('answers %j with error 6', async (body) => {
    expect(await call(body)).toMatchObject({
      status: 400,
      body: { success: false, status: { code: 6, description: 'Invalid parameters' } },
    });
  });

  test('needs a key', async () => {
    expect((await call({}, { authorization: '' })).status).toBe(401);
  });
});
