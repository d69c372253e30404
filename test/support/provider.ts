import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { afterAll, beforeAll, beforeEach } from 'vitest';

export const providerOffer = {
  arrivalWindow: { start: '2027-01-20T08:00:00Z', end: '2027-01-20T12:00:00Z' },
  reference: 'slot-7',
};

const scripts: Record<string, (response: ServerResponse) => unknown> = {
  '/offers': (response) =>
    response.end(JSON.stringify({ items: [providerOffer], nextCursor: '2' })),
  '/none': (response) => response.end('{"items": []}'),
  '/error': (response) => response.writeHead(500).end(),
  '/redirect': (response) => response.writeHead(307, { location: '/offers' }).end(),
  '/silent': () => undefined,
  '/stalled': (response) => response.write('{"items":'),
  '/hang-up': (response) => response.destroy(),
  '/huge': (response) => response.end(' '.repeat(1_100_000)),
  '/html': (response) => response.end('<html>'),
  '/wrong': (response) => response.end('{"items": [{"reference": "slot-7"}]}'),
};

/** A provider on 127.0.0.1 whose path says how it behaves. It notes each test's calls. */
export function useProvider() {
  const calls = [];
  const server = createServer((request, response) => {
    void json(request).then((body) => {
      calls.push({ path: request.url, authorization: request.headers.authorization, body });
      scripts[request.url](response);
    });
  });
  beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
  });
  beforeEach(() => {
    calls.length = 0;
  });
  afterAll(() => {
    server.close().closeAllConnections();
  });
  const url = (script) => `http://127.0.0.1:${(server.address() as AddressInfo).port}/${script}`;
  return { calls, url };
}
