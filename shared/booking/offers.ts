import { readSigningKey } from '../access/signing-key.ts';
import { toAssignments } from '../dispatch/days.ts';
import { toInstant, toSpan } from '../domain/time.ts';
import type { Store } from '../store/store.ts';
import { draftId, draftWork, enquire, readWork } from './enquiry.ts';
import type { Offer, OfferPage, OfferSearch } from './offer-schemas.ts';
import { openingsOf } from './openings.ts';
import { priceOf, slotFinder, type Slot } from './slots.ts';
import { signOffer, workDigest, type Terms } from './tokens.ts';

/** The best slot in each band. */
export async function findOffers(store: Store, search: OfferSearch): Promise<OfferPage> {
  const { appointment, appointmentId, limit, order } = search;
  const work = appointment
    ? await draftWork(store, appointment)
    : (await readWork(store, appointmentId!)).value;
  const enquiry = await enquire(store, work, search.policyId);
  const key = await readSigningKey(store, 'offers');
  const isLate = timeLimit(search.searchSeconds ?? enquiry.booking.searchSeconds);
  const openings = openingsOf(enquiry, search);
  const slotIn = slotFinder(enquiry);

  // In order of time a cursor counts openings, so later days need not be read. By cost, offers.
  const cursor = Number(search.cursor ?? 0);
  const wanted = order === 'earliest' ? limit : Infinity;
  const offers: Offer[] = [];
  let next = order === 'earliest' ? cursor : 0;
  while (next < openings.length && offers.length < wanted) {
    const slot = await slotIn(openings[next++]!);
    if (slot) offers.push(await toOffer(slot, key));
    if (isLate()) break;
  }
  const hasMore = next < openings.length;
  const timedOut = hasMore && offers.length < wanted;
  if (order === 'earliest') {
    return { items: offers, nextCursor: hasMore ? String(next) : null, timedOut };
  }
  const end = cursor + limit;
  const items = offers.sort(byCost).slice(cursor, end);
  return { items, nextCursor: end < offers.length ? String(end) : null, timedOut };
}

/** Each resource's earliest slot, cheapest first. A crew is chosen together, so it has one. */
export async function findCandidates(
  store: Store,
  id: string,
  search: Pick<OfferSearch, 'from' | 'to' | 'policyId'>,
) {
  const enquiry = await enquire(store, (await readWork(store, id)).value, search.policyId);
  const key = await readSigningKey(store, 'offers');
  const isLate = timeLimit(enquiry.booking.searchSeconds);
  const openings = openingsOf(enquiry, search);
  const ids = enquiry.roster.resources.map((resource) => resource.id);
  const items: Offer[] = [];
  for (const resourceIds of enquiry.work.resourceCount > 1 ? [ids] : ids.map((each) => [each])) {
    const slotIn = slotFinder(enquiry, { resourceIds });
    for (const opening of openings) {
      if (isLate()) return { items: items.sort(byCost), timedOut: true };
      const slot = await slotIn(opening);
      if (!slot) continue;
      items.push(await toOffer(slot, key, { resourceIds: slot.resourceIds }));
      break;
    }
  }
  return { items: items.sort(byCost), timedOut: false };
}

export async function toOffer(
  slot: Slot,
  key: Uint8Array,
  ties: Pick<Terms, 'resourceIds' | 'tied'> = {},
): Promise<Offer> {
  const { opening, own, enquiry } = slot;
  const { work, zone, now, policy, booking } = enquiry;
  const expiry = now + booking.offerSeconds;
  const appointmentId = work.id === draftId ? undefined : work.id;
  const terms = { appointmentId, work: workDigest(work), opening, policyId: policy.id, ...ties };
  return {
    offerToken: await signOffer(terms, expiry, key),
    expiresAt: toInstant(expiry, zone),
    band: opening.band,
    arrivalWindow: toSpan(opening, zone),
    assignments: toAssignments(own, zone),
    ...priceOf(slot),
  };
}

export function timeLimit(seconds: number): () => boolean {
  const deadline = performance.now() + seconds * 1000;
  return () => performance.now() > deadline;
}

export function byCost(a: { cost: number }, b: { cost: number }): number {
  return a.cost - b.cost;
}
