import type middy from '@middy/core';
import { Refusal } from '../../../shared/domain/errors.ts';
import { adminGrant } from '../../../shared/domain/grant.ts';
import type { Actor } from '../../../shared/domain/history.ts';
import type { HttpEvent, HttpResult } from './invoke.ts';
import type { Route } from './route.ts';

/** Comes before routing, so that a caller without a key cannot even tell which routes exist. */
export function authentication(
  routes: Route[],
  identify: (key: string) => Promise<Actor | undefined>,
): middy.MiddlewareObj<HttpEvent, HttpResult> {
  const open = new Set(routes.filter((route) => route.public).map((r) => `${r.method} ${r.path}`));
  return {
    async before({ event }) {
      const { method, path } = event.requestContext.http;
      if (open.has(`${method} ${path}`)) return;
      const key = /^Bearer +(\S.*)$/i.exec(event.headers.authorization ?? '')?.[1];
      if (!key) {
        throw new Refusal('UNAUTHENTICATED', 'Send an API key as "Authorization: Bearer <key>".');
      }
      event.actor = await identify(key);
      if (!event.actor) {
        throw new Refusal('UNAUTHENTICATED', 'This API key is unknown or has been revoked.');
      }
      event.grants = [adminGrant];
    },
  };
}
