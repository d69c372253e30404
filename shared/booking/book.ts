import { isDeepStrictEqual } from 'node:util';
import { readSigningKey } from '../access/signing-key.ts';
import { shiftedWork } from '../dispatch/days.ts';
import { Refusal, RetryableError } from '../domain/errors.ts';
import type { Actor } from '../domain/history.ts';
import { editSchedule, type AppointmentEdit, type Guard } from '../schedule/edit-schedule.ts';
import { refuseFrozen } from '../schedule/frozen-days.ts';
import type { Receipt } from '../store/booking-collections.ts';
import type { AppointmentRecord } from '../store/documents.ts';
import type { Stored, Write } from '../store/item.ts';
import type { Store } from '../store/store.ts';
import { enquire, readWork } from './enquiry.ts';
import { firstSlot, stillOpen } from './first-slot.ts';
import type { Booking } from './offer-schemas.ts';
import { openingsOf } from './openings.ts';
import { bookedWork, slotFinder } from './slots.ts';
import { digest, readOffer } from './tokens.ts';
import { inTurn } from './turns.ts';

interface Caller {
  actor: Actor;
  idempotencyKey?: string;
}

/** Books all of them or none, and gives the appointments as they then stand. */
export async function book(store: Store, bookings: Booking[], caller: Caller) {
  const { territoryId } = (await readWork(store, bookings[0]!.appointmentId)).value;
  return inTurn(territoryId, () => commit(store, bookings, caller));
}

async function commit(store: Store, bookings: Booking[], { actor, idempotencyKey }: Caller) {
  const { result, saved } = await editSchedule(store, actor, async (guard) => {
    const edits = new Map<string, AppointmentEdit>();
    const writes: Write[] = [];
    const subjects: Stored<AppointmentRecord>[] = [];
    const related: Stored<AppointmentRecord>[] = [];
    for (const booking of bookings) {
      const { appointmentId: id } = booking;
      const stored = await readWork(store, id);
      const receipt = await store.receipts.get(id);
      subjects.push(stored);
      if (isRetry(booking, stored.value, receipt?.value, idempotencyKey)) continue;

      const { slot, next } = await decide(store, booking, stored.value, guard, edits);
      for (const edit of shiftedWork(slot.ground, slot.visits, id)) edits.set(edit.next.id, edit);
      const action = stored.value.assignments.length > 0 ? 'rebooked' : 'booked';
      edits.set(id, { stored, next, action });
      related.push(...slot.enquiry.related);
      const promise = next.arrivalWindow!;
      const request = digest(booking);
      writes.push(store.receipts.put(id, { request, idempotencyKey, promise }, receipt));
    }
    const relied = related.filter(({ value }) => !edits.has(value.id));
    const checks = new Map(relied.map((each) => [each.value.id, each]));
    for (const [id, seen] of checks) writes.push(store.appointments.check(id, seen));
    return { edits: [...edits.values()], writes, result: subjects };
  });
  return result.map((stored) => saved.get(stored.value.id) ?? stored);
}

function isRetry(
  booking: Booking,
  { assignments, arrivalWindow }: AppointmentRecord,
  receipt: Receipt | undefined,
  idempotencyKey: string | undefined,
): boolean {
  if (!receipt) return false;
  const isSame = receipt.request === digest(booking);
  const hasSameKey = idempotencyKey !== undefined && receipt.idempotencyKey === idempotencyKey;
  if (hasSameKey && !isSame) {
    throw new Refusal('IDEMPOTENCY_KEY_REUSED', 'That key was used for a different booking.');
  }
  const stands = assignments.length > 0 && isDeepStrictEqual(arrivalWindow, receipt.promise);
  return isSame && stands && (hasSameKey || !booking.rebook || booking.offerToken !== undefined);
}

async function decide(
  store: Store,
  { offerToken, rebook, policyId }: Booking,
  work: AppointmentRecord,
  guard: Guard,
  edits: Map<string, AppointmentEdit>,
) {
  const terms =
    offerToken === undefined
      ? undefined
      : await readOffer(offerToken, work, await readSigningKey(store, 'offers'));
  const enquiry = await enquire(store, work, terms?.policyId ?? policyId);
  if (work.assignments.length > 0 && !rebook) {
    const message = `Appointment "${work.id}" is scheduled. Send "rebook": true to move it.`;
    throw new Refusal('ALREADY_BOOKED', message);
  }
  await refuseFrozen(store, work, enquiry.now);
  const pending = new Map(
    [...edits].map(([id, { stored, next }]) => [id, { ...stored!, value: next }]),
  );
  const openings = terms ? stillOpen(enquiry, terms.opening) : openingsOf(enquiry, {});
  const found = await firstSlot(enquiry, openings, { resourceIds: terms?.resourceIds, pending });

  // The search held nothing still, so its find is made again on days that are.
  const { resourceIds, opening } = found;
  await guard(resourceIds);
  const current = await store.resources.values(resourceIds);
  const roster = { ...enquiry.roster, resources: current.filter(({ active }) => active) };
  const slot = await slotFinder({ ...enquiry, roster }, { pending, afresh: true })(opening);
  if (!slot) throw new RetryableError('Someone else took the slot.');
  const tie = terms?.tied && { requiredResourceIds: resourceIds };
  return { slot, next: { ...bookedWork(slot), ...tie } };
}
