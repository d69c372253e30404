import { readRights } from '../../../shared/access/grants.ts';
import { invoke, type HttpEvent, type HttpResult } from './invoke.ts';
import { accessOf, type Route, type Services } from './route.ts';

/** Comes before any input is read, so that someone who may not call a route learns nothing by it. */
export async function invokeIfAllowed(
  route: Route,
  services: Services,
  event: HttpEvent,
): Promise<HttpResult> {
  const access = accessOf(route);
  const rights = await readRights(services.store, event.caller?.grants ?? []);
  const scope = rights.require(access === 'public' ? 'signedIn' : access);
  return invoke(route, { ...services, rights, scope }, event);
}
