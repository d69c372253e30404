import { decodeJwt, type JWTPayload } from 'jose';
import type { Store } from '../store/store.ts';
import { identifyAdminKey } from './admin-key.ts';
import { identifyApiKey } from './api-keys.ts';
import type { Caller } from './caller.ts';
import { identifyOidcToken } from './oidc.ts';
import { identifySession } from './sessions.ts';

/** Who holds this bearer key or token. It refuses one that is nobody's. */
export async function identify(
  store: Store,
  adminKey: () => Promise<string>,
  bearer: string,
): Promise<Caller> {
  const claims = unverifiedClaimsOf(bearer);
  if (!claims) {
    return (await identifyApiKey(store, bearer)) ?? identifyAdminKey(bearer, await adminKey());
  }
  // Our own tokens name no issuer.
  return claims.iss === undefined
    ? identifySession(store, bearer)
    : identifyOidcToken(store, claims.iss, bearer);
}

function unverifiedClaimsOf(bearer: string): JWTPayload | undefined {
  try {
    return decodeJwt(bearer);
  } catch {
    return undefined;
  }
}
