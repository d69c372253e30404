import { Refusal } from '../domain/errors.ts';
import type { Interval } from '../domain/problem.ts';
import { QUALIFICATIONS } from '../domain/rules/qualifications.ts';
import { toInterval } from '../domain/time.ts';
import type { Enquiry } from './enquiry.ts';
import type { Survey } from './ground.ts';
import { timeLimit } from './offers.ts';
import type { Opening } from './openings.ts';
import { roughProblem } from './shortlist.ts';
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
  const slotIn = slotFinder(enquiry, { ...survey, ...(openings.length === 1 && { daysAhead: 0 }) });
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
  const message = `There is no time for "${id}": ${whyNot(enquiry, openings)}`;
  return new Refusal('NO_TIME_AVAILABLE', message, { appointmentId: id });
}

function whyNot(enquiry: Enquiry, openings: Opening[]): string {
  const { roster, work } = enquiry;
  if (roster.resources.length === 0) return `nobody is active in "${work.territoryId}".`;
  if (openings.length === 0) return 'its dates allow none of the bands to come.';
  const faults = disqualifications(enquiry, openings[0]!);
  if (faults.every((fault) => fault !== undefined)) return `nobody may do it. ${faults[0]}`;
  const days = `from ${openings[0]!.date} to ${openings.at(-1)!.date}`;
  return `nobody who may do it has room in the bands searched, ${days}.`;
}

/** For each of the roster, what rules them out at that time, if anything does. */
function disqualifications(enquiry: Enquiry, during: Interval): (string | undefined)[] {
  const empty = { shifts: [], absences: [], appointmentIds: [] };
  const days = enquiry.roster.resources.map((resource) => ({ calendar: { resource, ...empty } }));
  const problem = roughProblem(enquiry, days, during);
  const appointment = problem.appointments[0]!;
  return problem.resources.map((resource) =>
    QUALIFICATIONS.map(({ fault }) =>
      fault({ resource, appointment, shift: undefined, start: during.start }, problem),
    ).find(Boolean),
  );
}
