import type { ScopedCall } from '../access/scopes-guards.ts';
import { routesWithin } from '../access/scopes-schedule.ts';
import { byId } from '../domain/lists.ts';
import type { DailyRoute } from '../schedule/daily-routes.ts';
import {
  readResourceSchedule,
  readRoutes,
  readTerritorySchedule,
  type ScheduleQuery,
} from '../schedule/read-schedule.ts';
import { readBetweenCommits, resourceGate } from '../store/gates.ts';
import type { Page, PageRequest } from '../store/page.ts';
import { exportFile } from './export-file.ts';
import { checkFilters, readResourcePage, type ExportQuery } from './export-records.ts';
import { writeSchedule, type Stop } from './schedule-file.ts';

type Query = ExportQuery & ScheduleQuery;

const resourcesPerRead = 50;

/** A row for each visit, by resource and then time. `limit` counts resources. */
export async function exportSchedule(call: ScopedCall, query: Query) {
  await checkFilters(call, query);
  async function read(page: PageRequest): Promise<Page<Stop>> {
    const routes = await routesWithin(call, await readRoutePage(call, { ...query, ...page }));
    return { ...routes, items: await stopsOf(call, routes.items, query.territoryId) };
  }
  const write = (stops: Stop[]) => writeSchedule(stops, query.format);
  return exportFile({ step: resourcesPerRead, read, write }, query);
}

async function readRoutePage(call: ScopedCall, query: Query): Promise<Page<DailyRoute>> {
  const { store } = call;
  if (query.resourceId) return readResourceSchedule(store, query.resourceId, query);
  if (query.territoryId) return readTerritorySchedule(store, query.territoryId, query);
  const { items, nextCursor } = await readResourcePage(call, query);
  const ids = items.map(({ id }) => id);
  const read = () => readRoutes(store, ids, query);
  const routes = await readBetweenCommits(store, ids.map(resourceGate), read);
  return { items: routes.flat(), nextCursor };
}

/** Names and customers need permissions of their own. */
async function stopsOf({ store, rights }: ScopedCall, routes: DailyRoute[], territoryId?: string) {
  const [resources, appointments] = await Promise.all([
    store.resources.values(routes.map((route) => route.resourceId)).then(byId),
    store.appointments
      .values(routes.flatMap(({ visits }) => visits.map((visit) => visit.appointmentId)))
      .then(byId),
  ]);
  return routes.flatMap(({ resourceId, date, visits }) =>
    visits.flatMap((visit, index): Stop[] => {
      const work = appointments.get(visit.appointmentId);
      if (!work || work.territoryId !== (territoryId ?? work.territoryId)) return [];
      const details = rights.scope('appointments.read').coversAppointment(work) ? work : undefined;
      const resource = resources.get(resourceId);
      const isKnown = resource && rights.scope('resources.read').coversResource(resource);
      const stop = {
        date,
        resourceId,
        resourceName: isKnown ? resource.name : null,
        stop: index + 1,
        start: visit.start,
        end: visit.end,
        appointmentId: work.id,
        status: visit.status,
        priority: visit.priority,
        territoryId: visit.territoryId,
        customerName: details?.customer?.name ?? null,
        customerPhone: details?.customer?.phone ?? null,
        address: details?.address ?? null,
        lat: visit.location.lat,
        lng: visit.location.lng,
        description: details?.description ?? null,
        travelMinutes: visit.travelMinutes,
        travelKilometers: visit.travelKilometers,
      };
      return [stop];
    }),
  );
}
