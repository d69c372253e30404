import { z } from 'zod';
import { invalid, notFound, RetryableError } from '../domain/errors.ts';
import { idSchema } from '../domain/fields.ts';
import { searchFieldsSchema, type SearchFields } from '../domain/search-settings.ts';
import { parseInput } from '../domain/validation.ts';
import { mergePatch } from '../records/merge-patch.ts';
import type { AppointmentRecord } from '../store/documents.ts';
import type { Store } from '../store/store.ts';
import { firstMatch } from './match-rules.ts';
import { searchExtras, searchInput } from './search-schemas.ts';
import { readSearchSettings } from './settings.ts';

/** A search as one provider gets it, with that provider's defaults. */
export interface Enquiry {
  providerId: string;
  fields: SearchFields;
  search: z.output<typeof searchInput>;
}

export interface Routing {
  rule: string | null;
  /** In the order to make them. */
  enquiries: Enquiry[];
  /** The stored one, if the search names one. */
  appointment: AppointmentRecord | undefined;
}

/** The rest can be judged only once a provider's defaults have filled it in. */
const routedFields = z.looseObject({ ...searchExtras, appointmentId: idSchema.optional() });

/** Decides whom to ask for offers, and what. */
export async function routeSearch(store: Store, body: unknown): Promise<Routing> {
  const { providerId: pagedId, ...given } = parseInput(searchFieldsSchema.pipe(routedFields), body);
  if ((pagedId === undefined) !== (given.cursor === undefined)) {
    throw invalid([{ path: 'providerId', message: 'Give it with a cursor, and only then' }]);
  }
  const [settings, appointment] = await Promise.all([
    readSearchSettings(store),
    readAppointment(store, given.appointmentId),
  ]);
  const subject = { ...given.attributes, ...given, ...(appointment && { appointment }) };
  const rule = await firstMatch(settings.rules, subject, (id) => readDataSet(store, id));

  const { providerIds } = rule ?? settings;
  if (pagedId && !providerIds.includes(pagedId)) {
    throw invalid([{ path: 'providerId', message: `This search does not go to "${pagedId}"` }]);
  }
  const rank = (id: string) => (id === settings.preferredProviderId ? 0 : 1);
  const inOrder = pagedId ? [pagedId] : providerIds.toSorted((a, b) => rank(a) - rank(b));
  const defaults = new Map(Object.entries(settings.defaults));
  const enquiries = inOrder.map((providerId) => {
    const { appointment: unsaved, ...general } = defaults.get(providerId) ?? {};
    const base = { ...general, ...(!appointment && { appointment: unsaved }) };
    const fields = mergePatch(base, given) as SearchFields;
    return { providerId, fields, search: parseInput(searchInput, fields) };
  });
  return { rule: rule?.name ?? null, enquiries, appointment };
}

async function readAppointment(store: Store, id: string | undefined) {
  if (id === undefined) return undefined;
  const stored = await store.appointments.get(id);
  if (!stored) throw notFound('appointment', id);
  return stored.value;
}

async function readDataSet(store: Store, id: string) {
  const stored = await store.dataSets.get(id);
  if (!stored) throw new RetryableError('The search rules changed while they were being read.');
  return stored.value;
}
