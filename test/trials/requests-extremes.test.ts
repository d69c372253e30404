import { beforeAll, describe, expect, test } from 'vitest';
import { isLong } from '../support/long.ts';
import { adminKey, eventually, useProduct } from '../support/product.ts';
import { at, day, newSite } from '../support/site.ts';
import { slowToPlan } from '../support/times.ts';

const product = useProduct();
let site;

beforeAll(async () => {
  site = await newSite(product);
  await site.resource('r');
  await site.appointment('a');
});

describe('what is far too much is refused in a short reply', () => {
  const keys = (count) => Object.fromEntries(Array.from({ length: count }, (_, n) => [`k${n}`, 1]));
  const time_windows = Array(2000).fill([0, 1]);
  const deep = `${'['.repeat(200_000)}${']'.repeat(200_000)}`;

  test.each([
    ['PUT', '/data-sets/x', () => ({ values: Array(500_000).fill([]) }), /^values/],
    ['PUT', '/territories/x', () => ({ name: 'x', timeZone: 'UTC', ...keys(60_000) }), /Unknown/],
    ['PUT', '/territories/x', () => ({ ['k'.repeat(3_500_000)]: 1 }), /Unknown key/],
    ['PATCH', '/settings', () => `{"travel": ${deep}}`, /more than 32 levels/],
    ['POST', '/imports/resources', () => `[{"id": ${deep}}]`, /nested too deeply/],
    ['POST', '/solve', () => ({ jobs: [{ id: 1, time_windows }], vehicles: [{ id: 1 }] }), /1000/],
    ['POST', '/solve', () => `{"resources": ${deep}}`, /./],
  ])('%s %s (%#)', async (method, path, body, cause) => {
    const reply = await product.call(method, `/v1${path}`, body());
    expect(reply.status).toBe(400);
    expect(reply.body.detail).toMatch(cause);
    expect(JSON.stringify(reply.body).length).toBeLessThan(20_000);
  });

  test('every range of dates has an end', async () => {
    const range = { from: day(2), to: '2999-12-31' };
    const query = new URLSearchParams(range).toString();
    const extent = { territoryIds: [site.id], ...range };
    const work = { appointmentId: site.idOf('a') };
    const calls: [string, string, unknown?][] = [
      ...[
        `/territories/${site.id}/schedule`,
        `/territories/${site.id}/unscheduled`,
        `/resources/${site.idOf('r')}/schedule`,
        `/appointments/${site.idOf('a')}/candidates`,
        '/exports/schedule',
        '/conflicts',
        '/jeopardy/report',
      ].map((path): [string, string] => ['GET', `${path}?${query}`]),
      ['POST', '/runs', extent],
      ['POST', '/schedule-checks', extent],
      ['PUT', '/scenarios/x', { name: 'x', ...extent }],
      ['POST', '/offers', { ...work, ...range }],
      ['POST', '/repairs', { resourceId: site.idOf('r'), ...range }],
    ];
    for (const [method, path, body] of calls) {
      const reply = await product.call(method, `/v1${path}`, body);
      expect.soft(`${reply.status} ${reply.body.detail}`, path).toMatch(/^400 .*\d+ days/);
    }
  });
});

test.runIf(isLong)(
  'a problem of few visits but many other things is not solved within the call',
  async () => {
    const resources = Array.from({ length: 20_000 }, (_, n) => ({ id: `${n}`, shifts: [] }));
    const reply = await product.call('POST', '/v1/solve?seconds=0', {
      resources,
      appointments: [],
    });
    expect(reply.status).toBe(202);
    await product.call('POST', `/v1/runs/${reply.body.id}/cancel`);
  },
);

test("users' text adds no line to a calendar", async () => {
  const text = 'One\r\nX-ADDED:1\nX-ADDED:2\rX-ADDED:3';
  await site.resource('named', { name: text });
  const fields = { customer: { name: text }, address: text, description: text };
  await site.appointment('named', { ...fields, ...site.on('named', at(2, '09:00')) });
  const url = `${product.runtime.url}/v1/resources/${site.idOf('named')}/calendar.ics`;
  const reply = await fetch(url, { headers: { authorization: `Bearer ${adminKey}` } });
  const calendar = await reply.text();
  expect(calendar).toContain('SUMMARY:One\\nX-ADDED:1');
  expect(calendar).not.toMatch(/[\r\n]X-ADDED/);
});

test("users' text stays text in a mail, and out of the logs with their secrets", async () => {
  const customer = { name: 'Private Person', phone: '0113 496 0000' };
  await site.appointment('private', { customer, address: '1 Private Road' });
  const password = 'a private password';
  await product.put('/users/someone', { name: 'Someone', password });
  const { access, refresh } = await product.post('/auth/login', { username: 'someone', password });
  await product.post('/auth/refresh', { refresh });
  await product.call('POST', '/v1/auth/refresh', { refresh });
  await product.call('POST', '/v1/auth/login', `{"password": ${password}}`);
  const feed = await product.post(`/resources/${site.idOf('r')}/calendar-feeds`);
  await (await fetch(feed.url)).text();

  await site.job({ name: '=?utf-8?q?=0D=0ABcc:_x?= <b>' });
  product.intercept = ({ functionName }, proceed) =>
    functionName === 'commit' ? Promise.reject(new Error('no\nDetails: elsewhere')) : proceed();
  const run = await product.run(site.id);
  const mail = await eventually(async () => {
    const mails = await product.mailsAbout(run.id);
    expect(mails).toHaveLength(1);
    return mails[0];
  });
  expect(mail.subject).toContain('utf-8?q?=0D=0ABcc:_x?= <b>');
  expect(mail.html).toBeUndefined();
  expect(mail.text.match(/^Details:/gm)).toHaveLength(1);

  const logs = await eventually(async () => {
    const text = product.readLog();
    expect(text).toContain('used twice');
    expect(text).toContain('Run finished');
    return text;
  });
  const token = new URL(feed.url).searchParams.get('token');
  for (const secret of [adminKey, access, refresh, token, customer.phone, 'Private', 'a private']) {
    expect(logs).not.toContain(secret);
  }
});

// Last, since its cancelled runs keep the solvers busy for a while.
test.runIf(isLong)(
  'slow problems sent at once all get a reply, and so do other calls',
  async () => {
    const solve = () => product.call('POST', '/v1/solve?seconds=0', slowToPlan);
    const replies = Promise.all(Array.from({ length: 8 }, solve));
    for (let read = 0; read < 5; read++) await product.get(`/territories/${site.id}`);
    for (const { status, body } of await replies) {
      expect([200, 202]).toContain(status);
      if (status === 202) await product.call('POST', `/v1/runs/${body.id}/cancel`);
    }
  },
);
