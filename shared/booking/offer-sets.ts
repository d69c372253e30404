import { readSigningKey } from '../access/signing-key.ts';
import { shiftedWork } from '../dispatch/days.ts';
import { refuseFaults } from '../domain/errors.ts';
import { sumOf } from '../domain/lists.ts';
import { daysBetween } from '../domain/time.ts';
import type { AppointmentRecord } from '../store/documents.ts';
import type { Stored } from '../store/item.ts';
import type { Store } from '../store/store.ts';
import { enquire, readWork, type Enquiry } from './enquiry.ts';
import type { OfferSet, SetSearch } from './offer-schemas.ts';
import { byCost, timeLimit, toOffer } from './offers.ts';
import { openingsOf, type Opening } from './openings.ts';
import { bookedWork, slotFinder, type Slot } from './slots.ts';

interface Member {
  stored: Stored<AppointmentRecord>;
  enquiry: Enquiry;
  offset: string;
  openings: Opening[];
}

/** Slots for several appointments with one resource: the fullest sets first, then the earliest. */
export async function findOfferSets(store: Store, search: SetSearch) {
  const members = await readMembers(store, search);
  const { enquiry, openings } = members[0]!;
  const key = await readSigningKey(store, 'offers');
  const isLate = timeLimit(search.searchSeconds ?? enquiry.booking.searchSeconds);
  const sets: OfferSet[] = [];
  const served = new Set<string>();

  for (const opening of openings) {
    const found: OfferSet[] = [];
    for (const { id: resourceId } of enquiry.roster.resources) {
      if (isLate() || (search.bestPerResource && served.has(resourceId))) continue;
      const slots = await chain(members, opening, resourceId, isLate);
      const complete = slots.length === members.length;
      if (slots.length === 0 || !(complete || search.partial)) continue;
      if (complete) served.add(resourceId);
      const offers = await Promise.all(
        slots.map(async (slot) => ({
          appointmentId: slot.enquiry.work.id,
          ...(await toOffer(slot, key, { resourceIds: [resourceId], tied: true })),
        })),
      );
      found.push({ resourceId, complete, cost: sumOf(offers, ({ cost }) => cost), offers });
    }
    sets.push(...found.sort(byCost));
    if (sets.filter(({ complete }) => complete).length >= search.limit) break;
  }
  sets.sort((a, b) => b.offers.length - a.offers.length);
  const isBest = (set: OfferSet) => set === sets.find((s) => s.resourceId === set.resourceId);
  const items = (search.bestPerResource ? sets.filter(isBest) : sets).slice(0, search.limit);
  return { items, timedOut: isLate() };
}

async function readMembers(store: Store, search: SetSearch): Promise<Member[]> {
  const members: Member[] = [];
  for (const [index, { appointmentId, offset, band }] of search.appointments.entries()) {
    const stored = await readWork(store, appointmentId);
    const enquiry = await enquire(store, stored.value, search.policyId);
    const bands = (search.bands ?? enquiry.booking.bands).filter((b) => !band || b.name === band);
    const fault = (field: string, message: string) => ({
      path: `appointments[${index}].${field}`,
      message,
    });
    refuseFaults([
      ...(bands.length === 0 ? [fault('band', `There is no band "${band}"`)] : []),
      ...(stored.value.resourceCount > 1 ? [fault('appointmentId', 'It needs a crew')] : []),
    ]);
    members.push({ stored, enquiry, offset, openings: openingsOf(enquiry, { ...search, bands }) });
  }
  return members;
}

/** Each member in its earliest slot after the one before, for as long as they fit. */
async function chain(members: Member[], first: Opening, resourceId: string, isLate: () => boolean) {
  const slots: Slot[] = [];
  const pending = new Map<string, Stored<AppointmentRecord>>();
  for (const { stored, enquiry, offset, openings } of members) {
    const before = slots.at(-1)?.opening;
    const slotIn = slotFinder(enquiry, { resourceIds: [resourceId], pending });
    let slot: Slot | undefined;
    for (const opening of before ? openings.filter((o) => follows(o, before, offset)) : [first]) {
      slot = await slotIn(opening);
      if (slot || isLate()) break;
    }
    if (!slot) break;
    slots.push(slot);
    pending.set(stored.value.id, { ...stored, value: bookedWork(slot) });
    for (const edit of shiftedWork(slot.ground, slot.visits, stored.value.id)) {
      pending.set(edit.next.id, { ...edit.stored!, value: edit.next });
    }
  }
  return slots;
}

function follows(opening: Opening, before: Opening, offset: string): boolean {
  const days = daysBetween(before.date, opening.date);
  const asked = Number(offset.replace('>=', ''));
  return opening.start >= before.start && (offset.startsWith('+') ? days === asked : days >= asked);
}
