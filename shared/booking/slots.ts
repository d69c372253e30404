import { toAssignments } from '../dispatch/days.ts';
import { withStatus } from '../domain/appointment.ts';
import { remember, unique } from '../domain/lists.ts';
import { scoreSchedule } from '../domain/rules/score.ts';
import { siteOf } from '../domain/rules/site.ts';
import { toInstant, toSpan } from '../domain/time.ts';
import type { AppointmentRecord } from '../store/documents.ts';
import type { Enquiry } from './enquiry.ts';
import { readGround, type Ground, type Survey } from './ground.ts';
import { insert, visitsIn, type Insertion } from './insertion.ts';
import type { Opening } from './openings.ts';

export interface Slot extends Insertion {
  enquiry: Enquiry;
  opening: Opening;
  ground: Ground;
  resourceIds: string[];
}

/** Gives the best slot in any opening, and reads each day once. */
export function slotFinder(enquiry: Enquiry, survey: Survey = {}) {
  const grounds = new Map<string, Promise<Ground>>();
  return async (opening: Opening): Promise<Slot | undefined> => {
    const { date } = opening;
    const ground = await remember(grounds, date, () => readGround(enquiry, date, survey));
    const insertion = insert(ground.problem, enquiry.work.id, opening);
    if (!insertion) return undefined;
    const resourceIds = unique(insertion.own.map((visit) => visit.resourceId));
    return { ...insertion, enquiry, opening, ground, resourceIds };
  };
}

/** The work as it is once the slot is booked. */
export function bookedWork({ enquiry, opening, own }: Slot): AppointmentRecord {
  const { work, zone, now } = enquiry;
  return {
    ...withStatus(work, 'tentative', toInstant(now, zone)),
    assignments: toAssignments(own, zone),
    arrivalWindow: toSpan(opening, zone),
    unscheduledReasons: [],
  };
}

/** What the slot adds to the schedule. */
export function priceOf({ touched, visits, enquiry, resourceIds }: Slot) {
  const { id } = enquiry.work;
  const before = scoreSchedule(touched, touched.visits);
  const after = scoreSchedule(touched, visitsIn(touched, visits));
  const costsBefore: Record<string, number> = before.objectives;
  const sites = new Map(touched.appointments.map((each) => [each.id, siteOf(each)]));
  return {
    addedTravelSeconds: after.travelSeconds - before.travelSeconds,
    addedTravelMeters: after.travelMeters - before.travelMeters,
    cost: after.cost - before.cost,
    costs: Object.fromEntries(
      Object.entries(after.objectives).map(([name, cost]) => [name, cost - costsBefore[name]!]),
    ),
    sameSite: touched.visits.some(
      (v) => resourceIds.includes(v.resourceId) && sites.get(v.appointmentId) === sites.get(id),
    ),
  };
}
