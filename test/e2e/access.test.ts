import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { adminKey, useProduct } from '../support/product.ts';

const product = useProduct();
const withKey = (key) => ({ authorization: `Bearer ${key}` });

test('only /health, the API description and routes with a proof of their own answer without a key', async () => {
  const { paths, openapi } = await (await fetch(`${product.runtime.url}/v1/openapi.json`)).json();
  expect(openapi).toBe('3.1.0');
  const operations = Object.entries(paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => [method.toUpperCase(), path.replace(/\{\w+\}/g, 'x')]),
  );
  expect(operations.length).toBeGreaterThan(40);

  const answering = [];
  for (const [method, path] of [...operations, ['GET', '/v1/nothing']]) {
    const response = await fetch(product.runtime.url + path, { method });
    if (response.status !== 401) answering.push(`${method} ${path} ${response.status}`);
  }
  expect(answering).toEqual([
    'GET /health 200',
    'GET /v1/openapi.json 200',
    'GET /v1/calendar.ics 400',
    'POST /v1/auth/login 400',
    'POST /v1/auth/refresh 400',
    'POST /v1/auth/logout 400',
  ]);
});

test('an issued key works until it is revoked, and is stored only as a hash', async () => {
  const { id, key } = await product.post('/api-keys', { name: 'Billing' });
  const statusWith = async (text) =>
    (await product.call('GET', '/v1/territories', undefined, withKey(text))).status;
  expect(await statusWith(key)).toBe(200);
  expect(await statusWith(key.slice(0, -4) + 'AAAA')).toBe(401);
  expect((await product.get('/api-keys')).items).toEqual([
    {
      id,
      name: 'Billing',
      grants: [{ roleId: 'admin', parameters: [] }],
      createdAt: expect.any(String),
      issuedBy: { type: 'key', id: 'admin', name: 'First admin key' },
    },
  ]);

  const entries = await readdir(product.dataDir, { recursive: true, withFileTypes: true });
  const files = entries.filter((entry) => entry.isFile());
  const stored = await Promise.all(
    files.map((f) => readFile(join(f.parentPath, f.name), 'latin1')),
  );
  expect(stored.join()).toContain('Billing');
  expect(stored.join()).not.toContain(key);
  expect(stored.join()).not.toContain(adminKey);

  await product.ok('DELETE', `/api-keys/${id}`);
  expect(await statusWith(key)).toBe(401);
});

test('a retried call does not issue a second key', async () => {
  const issue = () =>
    product.call('POST', '/v1/api-keys', { name: 'A' }, { 'idempotency-key': 'k' });
  expect((await issue()).status).toBe(201);
  expect((await issue()).body.code).toBe('KEY_ALREADY_ISSUED');
});

test('health probes may use HEAD and add parameters', async () => {
  const response = await fetch(`${product.runtime.url}/health?probe=1`, { method: 'HEAD' });
  expect([response.status, await response.text()]).toEqual([200, '']);
});
