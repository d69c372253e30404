import { readSigningKey } from '../access/signing-key.ts';
import { partsOf } from '../domain/appointment.ts';
import { atTimeOfDay } from '../domain/time.ts';
import type { Store } from '../store/store.ts';
import { draftWork, enquire, readWork, type Enquiry } from './enquiry.ts';
import type { Offer, OfferPage, OfferSearch } from './offer-schemas.ts';
import { openingsOf } from './openings.ts';
import { isOverBy } from './promise.ts';
import { showOffer } from './show-offer.ts';
import { slotFinder } from './slots.ts';

type Scope = Pick<OfferSearch, 'from' | 'to' | 'bands' | 'searchSeconds'>;

/** The best slot in each band or, for work in parts, each resource's earliest. */
export async function findOffers(store: Store, search: OfferSearch): Promise<OfferPage> {
  const { appointment, appointmentId, limit, order } = search;
  const work = appointment
    ? await draftWork(store, appointment)
    : (await readWork(store, appointmentId!)).value;
  const enquiry = await enquire(store, work, search.policyId);
  const cursor = Number(search.cursor ?? 0);
  const isSplit = partsOf(work) > 1;

  // In order of time a cursor counts openings, so later days need not be read. Otherwise, offers.
  if (order === 'earliest' && !isSplit) return offersByBand(enquiry, search, cursor, limit);
  const { items, timedOut } = await (isSplit ? offersByResource : offersByBand)(enquiry, search);
  items.sort(order === 'earliest' ? byTime : (a, b) => byCost(a, b) || byTime(a, b));
  const end = cursor + limit;
  const nextCursor = end < items.length ? String(end) : null;
  return { items: items.slice(cursor, end), nextCursor, timedOut };
}

/** Each resource's earliest slot, cheapest first. */
export async function findCandidates(
  store: Store,
  id: string,
  search: Scope & { policyId: string },
) {
  const enquiry = await enquire(store, (await readWork(store, id)).value, search.policyId);
  const { items, timedOut } = await offersByResource(enquiry, search);
  return { items: items.sort(byCost), timedOut };
}

async function offersByBand(enquiry: Enquiry, scope: Scope, first = 0, wanted = Infinity) {
  const { key, isLate, openings } = await beginSearch(enquiry, scope);
  const slotIn = slotFinder(enquiry);
  const items: Offer[] = [];
  let next = first;
  while (next < openings.length && items.length < wanted) {
    const slot = await slotIn(openings[next++]!);
    if (slot) items.push(await showOffer(slot, key));
    if (isLate()) break;
  }
  const hasMore = next < openings.length;
  const timedOut = hasMore && items.length < wanted;
  return { items, nextCursor: hasMore ? String(next) : null, timedOut };
}

/** A crew is chosen together, so it gets one offer. */
async function offersByResource(enquiry: Enquiry, scope: Scope) {
  const { work, roster, zone } = enquiry;
  const { key, isLate, openings } = await beginSearch(enquiry, scope);
  const overBy = scope.to && partsOf(work) > 1 ? atTimeOfDay(scope.to, '24:00', zone) : undefined;
  const ids = roster.resources.map(({ id }) => id);
  const items: Offer[] = [];
  for (const resourceIds of work.resourceCount > 1 ? [ids] : ids.map((id) => [id])) {
    const slotIn = slotFinder(enquiry, { resourceIds });
    for (const opening of openings) {
      if (isLate()) return { items, timedOut: true };
      const slot = await slotIn(opening);
      if (!slot || !isOverBy(slot, overBy)) continue;
      items.push(await showOffer(slot, key, { resourceIds: slot.resourceIds, overBy }));
      break;
    }
  }
  return { items, timedOut: false };
}

async function beginSearch(enquiry: Enquiry, scope: Scope) {
  return {
    key: await readSigningKey(enquiry.store, 'offers'),
    isLate: timeLimit(scope.searchSeconds ?? enquiry.booking.searchSeconds),
    openings: openingsOf(enquiry, scope),
  };
}

export function timeLimit(seconds: number): () => boolean {
  const deadline = performance.now() + seconds * 1000;
  return () => performance.now() > deadline;
}

function byCost(a: Offer, b: Offer): number {
  return a.cost - b.cost;
}

function byTime(a: Offer, b: Offer): number {
  return Date.parse(a.arrivalWindow.start) - Date.parse(b.arrivalWindow.start);
}
