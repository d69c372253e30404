import type middy from '@middy/core';
import type { Caller } from '../../../shared/access/caller.ts';
import { Refusal } from '../../../shared/domain/errors.ts';
import type { HttpEvent, HttpResult } from './invoke.ts';
import type { Route } from './route.ts';

/** Comes before routing, so that a caller without a key cannot even tell which routes exist. */
export function authentication(
  routes: Route[],
  identify: (bearer: string) => Promise<Caller>,
): middy.MiddlewareObj<HttpEvent, HttpResult> {
  const open = new Set(routes.filter((route) => route.public).map((r) => `${r.method} ${r.path}`));
  return {
    async before({ event }) {
      const { method, path } = event.requestContext.http;
      if (open.has(`${method} ${path}`)) return;
      const bearer = /^Bearer +(\S.*)$/i.exec(event.headers.authorization ?? '')?.[1];
      if (!bearer) {
        throw new Refusal('UNAUTHENTICATED', 'Send "Authorization: Bearer <key or token>".');
      }
      event.caller = await identify(bearer);
    },
  };
}
