import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import { afterAll, beforeAll } from 'vitest';

const algorithms = ['ES256', 'ES384'];

/** An OIDC provider on 127.0.0.1, with a key for each algorithm. Only `/jwks` answers. */
export function useIdentityProvider() {
  const privateKeys = {};
  const keys = [];
  const server = createServer((request, response) => {
    response.writeHead(request.url === '/jwks' ? 200 : 500).end(JSON.stringify({ keys }));
  });
  beforeAll(async () => {
    for (const alg of algorithms) {
      const { publicKey, privateKey } = await generateKeyPair(alg);
      privateKeys[alg] = privateKey;
      keys.push({ ...(await exportJWK(publicKey)), kid: alg });
    }
    await once(server.listen(0, '127.0.0.1'), 'listening');
  });
  afterAll(() => {
    server.close().closeAllConnections();
  });
  const issuer = () => `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    issuer,
    record: (fields = {}) => ({
      name: 'Directory',
      issuer: issuer(),
      audience: 'fieldwright',
      jwksUrl: `${issuer()}/jwks`,
      algorithms: ['ES256'],
      ...fields,
    }),
    sign(claims, alg = 'ES256', key = privateKeys[alg]) {
      const exp = Math.floor(Date.now() / 1000) + 600;
      return new SignJWT({ iss: issuer(), aud: 'fieldwright', sub: 'idp|7', exp, ...claims })
        .setProtectedHeader({ alg, kid: alg })
        .sign(key);
    },
  };
}
