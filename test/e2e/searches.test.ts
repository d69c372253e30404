import { readFile } from 'node:fs/promises';
import { beforeAll, describe, expect, test } from 'vitest';
import { useProduct } from '../support/product.ts';
import { providerOffer, useProvider } from '../support/provider.ts';
import { day, home, newSite } from '../support/site.ts';

const product = useProduct();
const provider = useProvider();
const days = { from: day(2), to: day(2) };
let site;
let appointment;

beforeAll(async () => {
  site = await newSite(product);
  await site.resource('r');
  appointment = { territoryId: site.id, location: home, durationMinutes: 60 };
});

const configure = (settings) => product.put('/settings/search', settings);
const search = (fields = {}) =>
  product.call('POST', '/v1/searches', { ...days, appointment, ...fields });
const putProvider = (id, script, fields = {}) =>
  product.put(`/providers/${id}`, { name: id, url: provider.url(script), ...fields });
const outcomes = ({ attempts }) => attempts.map((each) => `${each.providerId} ${each.outcome}`);

test('without settings a search goes to our own schedule, whose offers can be booked', async () => {
  const { id } = await site.appointment('a');
  const { body } = await search({ appointment: undefined, appointmentId: id });
  expect(body).toMatchObject({ rule: null, providerId: 'schedule' });
  await product.post(`/appointments/${id}/book`, { offerToken: body.items[0].offerToken });
  expect(await site.visits('a')).toHaveLength(1);
});

describe("ServicePower's three examples", () => {
  const inArea = [{ type: 'dataSet', dataSetId: 'ZIP_CODES', path: '$.Location.Postcode' }];
  const kinds = ['WORK_TYPE_1', 'WORK_TYPE_2'].map((name) => `$[?(@.WorkType.Name=='${name}')]`);
  const make = ["$[?(@.Product.BrandCode=='BRAND_1')]", "$[?(@.Product.ProductCode=='PRODUCT_1')]"];

  beforeAll(async () => {
    await product.put('/data-sets/ZIP_CODES', { values: ['12345', '12346', '12347'] });
    await putProvider('SD', 'offers');
    await putProvider('other', 'offers');
    await configure({
      providerIds: ['schedule', 'other'],
      preferredProviderId: 'other',
      rules: [
        { name: 'Switched off', active: false, conditions: inArea, providerIds: ['schedule'] },
        { name: 'By area', conditions: inArea, providerIds: ['SD'] },
        {
          name: 'By work and product',
          conditions: [
            { type: 'any', matches: kinds },
            { type: 'all', matches: make },
          ],
          providerIds: ['schedule'],
        },
      ],
    });
  });

  test.each([
    [12346, 'PRODUCT_1', 'By area', 'SD'],
    [12348, 'PRODUCT_1', 'By work and product', 'schedule'],
    [12348, 'PRODUCT_2', null, 'other'],
  ])('%s with %s meets the rule %s and goes to %s', async (Postcode, ProductCode, rule, id) => {
    const attributes = {
      Location: { Postcode },
      Product: { BrandCode: 'BRAND_1', ProductCode },
      WorkType: { Name: 'WORK_TYPE_1' },
    };
    const { body } = await search({ attributes });
    expect([body.rule, outcomes(body)]).toEqual([rule, [`${id} offered`]]);
    expect(provider.calls).toHaveLength(id === 'schedule' ? 0 : 1);
  });

  test('what the rules name cannot be deleted until they stop naming it', async () => {
    const remove = async (path) => (await product.call('DELETE', `/v1/${path}`)).status;
    expect([await remove('data-sets/ZIP_CODES'), await remove('providers/SD')]).toEqual([409, 409]);
    await configure({});
    expect([await remove('data-sets/ZIP_CODES'), await remove('providers/SD')]).toEqual([204, 204]);
  });
});

test("the manual's settings send a stored appointment on by a full-sized data set", async () => {
  const values = Array.from({ length: 100_000 }, (_, index) => `LS${index}`);
  await product.put('/data-sets/far-postcodes', { values });
  expect((await product.get('/data-sets')).items).toEqual([{ id: 'far-postcodes', size: 100_000 }]);
  await putProvider('acme', 'offers');
  const page = await readFile('docs/search-rules.md', 'utf8');
  await configure(JSON.parse(/```json\n(.*?)```/s.exec(page)[1]));

  const { id } = await site.appointment('far', { location: { ...home, postcode: 'LS99999' } });
  const { body } = await search({ appointment: undefined, appointmentId: id });
  expect(body).toMatchObject({ rule: 'Far away', providerId: 'acme', items: [providerOffer] });
  expect(provider.calls[0].body.appointment).toMatchObject({ id, durationMinutes: 60 });
});

test("each provider's defaults fill in what the search leaves out", async () => {
  await putProvider('p', 'none');
  await configure({
    providerIds: ['p', 'schedule'],
    defaults: {
      p: { appointment: { durationMinutes: 30 }, attributes: { brand: 'A', tier: 1 } },
      schedule: { appointment: { durationMinutes: 45 }, limit: 1 },
    },
  });
  const partial = { territoryId: site.id, location: home };
  const { body } = await search({ appointment: partial, attributes: { tier: 2 } });
  expect(provider.calls[0].body).toEqual({
    ...days,
    appointment: { ...partial, durationMinutes: 30 },
    attributes: { brand: 'A', tier: 2 },
  });
  expect([outcomes(body), body.items.length]).toEqual([['p noOffers', 'schedule offered'], 1]);
});

test.each([
  ['error', 'status 500'],
  ['redirect', 'status 307'],
  ['silent', 'in time', 0.1],
  ['stalled', 'in time', 0.1],
  ['hang-up', 'could not be reached'],
  ['huge', 'over 1 MB'],
  ['html', 'not JSON'],
  ['wrong', 'items[0].arrivalWindow'],
])('falls back from a preferred provider that fails: %s', async (script, why, timeoutSeconds?) => {
  await putProvider('p', script, { timeoutSeconds });
  await configure({ providerIds: ['schedule', 'p'], preferredProviderId: 'p' });
  const { body } = await search();
  expect(outcomes(body)).toEqual(['p failed', 'schedule offered']);
  expect(body.attempts[0].message).toContain(why);
});

test('having no offers is an answer, but no answer at all is a 502', async () => {
  await putProvider('p', 'error');
  await putProvider('q', 'none');
  await configure({ providerIds: ['p', 'q'] });
  expect(await search()).toMatchObject({ status: 200, body: { providerId: 'q', items: [] } });
  await configure({ providerIds: ['p'] });
  const { status, body } = await search();
  expect([status, body.code, outcomes(body)]).toEqual([502, 'PROVIDER_UNAVAILABLE', ['p failed']]);
});

test('a later page goes only to the provider that gave the cursor', async () => {
  await putProvider('p', 'offers');
  await configure({ providerIds: ['schedule', 'p'] });
  expect(outcomes((await search({ cursor: '2', providerId: 'p' })).body)).toEqual(['p offered']);
  expect(provider.calls[0].body.cursor).toBe('2');
  expect((await search({ cursor: '2' })).status).toBe(400);
  expect((await search({ cursor: '2', providerId: 'q' })).status).toBe(400);
});

test('a token goes to its provider, and nowhere else', async () => {
  const token = 'a-secret-token';
  const saved = await putProvider('p', 'offers', { token });
  const rewritten = await product.put('/providers/p', { ...saved, name: 'Renamed' });
  expect(JSON.stringify([saved, rewritten, await product.get('/providers')])).not.toContain(token);
  const moved = await product.call('PATCH', '/v1/providers/p', { url: 'http://127.0.0.1:1/' });
  expect(moved.body.errors[0].path).toBe('token');

  await configure({ providerIds: ['p'] });
  await search();
  await product.patch('/providers/p', { token: '' });
  await search();
  expect(provider.calls.map((call) => call.authorization)).toEqual([`Bearer ${token}`, undefined]);
});

test('bad settings and searches are refused by field', async () => {
  const conditions = [
    { type: 'any', matches: ['$[?(@.a==)]'] },
    { type: 'dataSet', dataSetId: 'nothing', path: '$.a' },
  ];
  const rules = [{ name: 'Bad', conditions, providerIds: ['nobody'] }];
  const { body } = await product.call('PUT', '/v1/settings/search', { rules });
  expect(body.errors.map((fault) => fault.path)).toEqual([
    'rules[0].conditions[0].matches[0]',
    'rules[0].conditions[1].dataSetId',
    'rules[0].providerIds[0]',
  ]);
  const own = { name: 'Own', url: provider.url('offers') };
  expect((await product.call('PUT', '/v1/providers/schedule', own)).body.code).toBe('BUILT_IN');

  await putProvider('p', 'offers');
  await configure({ providerIds: ['p'] });
  const deep = JSON.parse(`${'{"a":'.repeat(50)}1${'}'.repeat(50)}`);
  for (const fields of [{ attributes: deep }, { attributes: [] }, { from: 'soon' }, { limt: 1 }]) {
    expect((await search(fields)).status).toBe(400);
  }
  expect(provider.calls).toEqual([]);
});
