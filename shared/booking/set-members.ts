import { isDeepStrictEqual } from 'node:util';
import type { Band } from '../domain/booking-settings.ts';
import { invalid } from '../domain/errors.ts';
import { addDays } from '../domain/time.ts';
import type { Receipt } from '../store/booking-collections.ts';
import type { AppointmentRecord } from '../store/documents.ts';
import type { Stored } from '../store/item.ts';
import type { Store } from '../store/store.ts';
import { enquire, readWork, type Enquiry } from './enquiry.ts';
import type { SetSearch } from './offer-schemas.ts';
import { daysSpanned, follows, parseOffset } from './offsets.ts';
import { mostDays, openingsIn, rangeOf, type Opening } from './openings.ts';

export interface Member {
  stored: Stored<AppointmentRecord>;
  enquiry: Enquiry;
  openings: Opening[];
  follows(opening: Opening, before: Opening): boolean;
}

/** The first is searched for in the range asked. For the others its end moves on by the offsets. */
export async function readMembers(store: Store, search: SetSearch): Promise<Member[]> {
  const members: Member[] = [];
  let daysLater = 0;
  for (const [index, asked] of search.appointments.entries()) {
    const refusal = (field: string, message: string) =>
      invalid([{ path: `appointments[${index}].${field}`, message }]);
    const stored = await readWork(store, asked.appointmentId);
    if (stored.value.resourceCount > 1) throw refusal('appointmentId', 'It needs a crew');
    const receipt = await store.receipts.get(asked.appointmentId);
    const enquiry = await enquire(store, untied(stored.value, receipt?.value), search.policyId);

    const bands = search.bands ?? enquiry.booking.bands;
    const allowed = bands.filter((band) => isAsked(band, asked));
    if (allowed.length === 0) throw refusal(asked.band ? 'band' : 'bandType', 'No band matches');
    if (index === 0 && asked.offset) throw refusal('offset', 'The first has nothing to follow');
    const offset = parseOffset(asked.offset ?? '>=1');
    if (!bands.some((band) => isAsked(band, offset))) {
      throw refusal('offset', `No band has the type "${offset.bandType}"`);
    }
    if (index > 0) daysLater += daysSpanned(offset, bands);
    if (daysLater > mostDays) throw refusal('offset', `Offsets add up to at most ${mostDays} days`);

    const { from, to } = rangeOf(members[0]?.enquiry ?? enquiry, search);
    members.push({
      stored,
      enquiry,
      openings: openingsIn(enquiry, { from, to: addDays(to, daysLater) }, allowed),
      follows: (opening, before) => follows(opening, before, offset, bands),
    });
  }
  return members;
}

function isAsked({ name, type }: Band, asked: { band?: string; bandType?: string }): boolean {
  return (asked.band ?? name) === name && (asked.bandType ?? type) === type;
}

/** The work without the resource that booking it in a set made it require. */
export function untied(work: AppointmentRecord, receipt: Receipt | undefined): AppointmentRecord {
  const tie = receipt?.tie;
  if (!tie || !isDeepStrictEqual(work.requiredResourceIds, tie.resourceIds)) return work;
  return { ...work, requiredResourceIds: tie.requiredBefore };
}

/** Those of them that are booked, by id, as if they were not. */
export function released(all: Stored<AppointmentRecord>[]): Map<string, Stored<AppointmentRecord>> {
  return new Map(
    all
      .filter(({ value }) => value.assignments.length > 0)
      .map((each) => [each.value.id, { ...each, value: { ...each.value, assignments: [] } }]),
  );
}
