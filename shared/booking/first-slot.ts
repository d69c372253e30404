import { Refusal } from '../domain/errors.ts';
import { toInterval } from '../domain/time.ts';
import type { Enquiry } from './enquiry.ts';
import type { Survey } from './ground.ts';
import { timeLimit } from './offers.ts';
import type { Opening } from './openings.ts';
import { slotFinder, type Slot } from './slots.ts';

/** Leaves time to answer before API Gateway hangs up. */
const mostSeconds = 15;

/** The work may have been given a narrower arrival window since the offer. */
export function stillOpen({ work }: Enquiry, offered: Opening): Opening[] {
  if (!work.arrivalWindow) return [offered];
  const allowed = toInterval(work.arrivalWindow);
  const start = Math.max(offered.start, allowed.start);
  const end = Math.min(offered.end, Math.max(allowed.end, allowed.start + 1));
  return start < end ? [{ ...offered, start, end }] : [];
}

export async function firstSlot(
  enquiry: Enquiry,
  openings: Opening[],
  survey: Survey,
): Promise<Slot> {
  const slotIn = slotFinder(enquiry, survey);
  const isLate = timeLimit(mostSeconds);
  for (const [index, opening] of openings.entries()) {
    const slot = await slotIn(opening);
    if (slot) return slot;
    if (isLate()) throw noTime(enquiry, openings.slice(0, index + 1));
  }
  throw noTime(enquiry, openings);
}

function noTime(enquiry: Enquiry, openings: Opening[]): Refusal {
  const { id } = enquiry.work;
  const message = `There is no time for "${id}": ${whyNot(enquiry, openings)}.`;
  return new Refusal('NO_TIME_AVAILABLE', message, { appointmentId: id });
}

function whyNot({ roster, work }: Enquiry, openings: Opening[]): string {
  if (roster.resources.length === 0) return `nobody is active in "${work.territoryId}"`;
  if (openings.length === 0) return 'its dates allow none of the bands to come';
  const days = `from ${openings[0]!.date} to ${openings.at(-1)!.date}`;
  return `nobody who may do it has room in the bands searched, ${days}`;
}
