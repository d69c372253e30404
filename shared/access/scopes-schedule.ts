import { byId } from '../domain/lists.ts';
import type { DailyRoute } from '../schedule/daily-routes.ts';
import type { Page } from '../store/page.ts';
import type { ScopedCall } from './scopes-guards.ts';

/**
 * A shared resource's work for others is shown only as time that is taken. Of an outsider who holds
 * some of the caller's work, only that work is shown.
 */
export async function routesWithin({ store, scope }: ScopedCall, page: Page<DailyRoute>) {
  if (scope.isEverything) return page;
  const resources = byId(await store.resources.values(page.items.map((r) => r.resourceId)));
  const items = page.items.flatMap((route): DailyRoute[] => {
    const isCovered = ({ territoryId }: DailyRoute['visits'][number]) =>
      scope.coversAppointment({ territoryId, assignments: [route] });
    const visits = route.visits.filter(isCovered);
    const resource = resources.get(route.resourceId);
    if (!resource || !scope.coversResource(resource)) {
      const totals = { overtimeMinutes: 0, travelMinutes: 0, travelKilometers: 0 };
      const bare = { ...route, ...totals, visits, shifts: [], absences: [], breaks: [] };
      return visits.length > 0 ? [bare] : [];
    }
    const busy = route.visits
      .filter((v) => !isCovered(v))
      .map(({ start, end }) => ({ start, end }));
    return [{ ...route, visits, ...(busy.length > 0 && { busy }) }];
  });
  return { ...page, items };
}
