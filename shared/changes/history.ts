import { notFound } from '../domain/errors.ts';
import type { HistoryEntry } from '../domain/history.ts';
import { inZone } from '../domain/time.ts';
import { readPage, type Page, type PageRequest } from '../store/page.ts';
import type { Store } from '../store/store.ts';

/** Oldest first. It outlives the appointment, and is then given in UTC. */
export async function readHistory(
  store: Store,
  appointmentId: string,
  request: PageRequest,
): Promise<Page<HistoryEntry>> {
  const appointment = await store.appointments.get(appointmentId);
  const territory = appointment && (await store.territories.get(appointment.value.territoryId));
  const zone = territory?.value.timeZone ?? 'utc';
  const page = await readPage(store.historyOf(appointmentId), request, (entries) =>
    entries.map((entry) => ({ ...entry, at: inZone(entry.at, zone) })),
  );
  if (!appointment && page.items.length === 0 && request.cursor === undefined) {
    throw notFound('appointment', appointmentId);
  }
  return page;
}
