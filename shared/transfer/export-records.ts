import { requireResources, requireTerritory } from '../access/scopes-checks.ts';
import type { ScopedCall } from '../access/scopes-guards.ts';
import {
  absencesIn,
  appointmentIdsIn,
  readResourceIdsIn,
  territoriesIn,
} from '../access/scopes-listings.ts';
import type { Resource } from '../domain/resource.ts';
import { writeRecords, type Kind } from '../formats/tables/index.ts';
import { showAppointment } from '../records/appointments.ts';
import { readMentioned } from '../records/lookups.ts';
import { startingWith } from '../store/item.ts';
import { listingOf } from '../store/listings.ts';
import { readPage, type Page, type PageRequest } from '../store/page.ts';
import { exportFile } from './export-file.ts';
import type { Format } from './export-formats.ts';

export interface ExportQuery extends PageRequest {
  format: Format;
  territoryId?: string;
  resourceId?: string;
}

type Reader = (call: ScopedCall, query: ExportQuery) => Promise<Page<object>>;

const recordsPerRead = 1000;

const readers: Record<Kind, Reader> = {
  territories: async ({ store, scope }, page) =>
    readPage(await territoriesIn(store, scope), page, (all) => all),

  resources: readResourcePage,

  async absences({ store, scope }, { resourceId, ...page }) {
    const listing = resourceId ? store.absencesOf(resourceId) : await absencesIn(store, scope);
    return readPage(listing, page, (all) => all);
  },

  async appointments({ store, scope }, { territoryId, ...page }) {
    const load = async (ids: string[]) =>
      (await store.appointments.each(ids)).map((work) =>
        work && scope.coversAppointment(work) ? showAppointment(work) : undefined,
      );
    return territoryId
      ? readPage(store.appointmentIds, page, load, startingWith(`${territoryId}#`))
      : readPage(await appointmentIdsIn(store, scope), page, load);
  },
};

/** The records that the scope covers, in a file that can be imported again. */
export async function exportRecords(call: ScopedCall, kind: Kind, query: ExportQuery) {
  await checkFilters(call, query);
  const read = (page: PageRequest) => readers[kind](call, { ...query, ...page });
  const write = (records: object[]) => writeRecords(kind, records, query.format);
  return exportFile({ step: recordsPerRead, read, write }, query);
}

export async function checkFilters({ store, scope }: ScopedCall, query: ExportQuery) {
  const { territoryId, resourceId } = query;
  if (territoryId) {
    requireTerritory(scope, territoryId);
    await readMentioned(store.territories, 'territory', { id: territoryId, path: 'territoryId' });
  }
  if (resourceId) {
    await requireResources(store, scope, [resourceId]);
    await readMentioned(store.resources, 'resource', { id: resourceId, path: 'resourceId' });
  }
}

export async function readResourcePage(
  { store, scope }: ScopedCall,
  { territoryId, ...page }: ExportQuery,
): Promise<Page<Resource>> {
  if (!territoryId && scope.isEverything) return readPage(store.resources, page, (all) => all);
  const listing = territoryId
    ? store.membersOf(territoryId)
    : listingOf(await readResourceIdsIn(store, scope), (id) => id);
  return readPage(listing, page, (ids) => store.resources.each(ids));
}
