import { toAssignments } from '../dispatch/days.ts';
import { withStatus } from '../domain/appointment.ts';
import { remember, unique } from '../domain/lists.ts';
import { scoreSchedule } from '../domain/rules/score.ts';
import { toInstant, toSpan } from '../domain/time.ts';
import type { AppointmentRecord } from '../store/documents.ts';
import type { Enquiry } from './enquiry.ts';
import { layGround, spanFrom, surveyDays, type Ground, type Survey } from './ground.ts';
import { insert, visitsIn, type Insertion } from './insertion.ts';
import type { Opening } from './openings.ts';
import { shortlister } from './shortlist.ts';

export interface Slot extends Insertion {
  enquiry: Enquiry;
  opening: Opening;
  ground: Ground;
  resourceIds: string[];
}

/** How many of the shortlist are tried together for each resource needed, until the work fits. */
const circles = [3, 12, Infinity];

/** Gives the best slot in any opening, and reads each day once. */
export function slotFinder(enquiry: Enquiry, survey: Survey = {}) {
  const { id, resourceCount, preferredResourceIds } = enquiry.work;
  const surveyed = new Map<string, ReturnType<typeof surveyDate>>();

  async function surveyDate(date: string) {
    const during = spanFrom(enquiry, date);
    const days = await surveyDays(enquiry, during, survey);
    // The shortlist knows nothing of what earlier members of a set have changed.
    const everyone = () => days.map(({ calendar }) => calendar.resource.id);
    const shortlist = survey.pending?.size ? everyone : shortlister(enquiry, days, during);
    return { during, days, shortlist };
  }

  return async (opening: Opening): Promise<Slot | undefined> => {
    const { date } = opening;
    const { during, days, shortlist } = await remember(surveyed, date, () => surveyDate(date));
    const hopefuls = shortlist(opening);
    const sizes = circles.map((size) => Math.min(size * resourceCount, hopefuls.length));
    for (const size of unique(sizes).filter((each) => each >= resourceCount)) {
      const ids = hopefuls.filter((each, at) => at < size || preferredResourceIds.includes(each));
      const tried = days.filter(({ calendar }) => ids.includes(calendar.resource.id));
      const ground = await layGround(enquiry, tried, during, survey);
      const insertion = insert(ground.problem, id, opening);
      if (!insertion) continue;
      const resourceIds = unique(insertion.own.map((visit) => visit.resourceId));
      return { ...insertion, enquiry, opening, ground, resourceIds };
    }
    return undefined;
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
export function priceOf({ touched, visits }: Slot) {
  const before = scoreSchedule(touched, touched.visits);
  const after = scoreSchedule(touched, visitsIn(touched, visits));
  const costsBefore: Record<string, number> = before.objectives;

  return {
    addedTravelSeconds: after.travelSeconds - before.travelSeconds,
    addedTravelMeters: after.travelMeters - before.travelMeters,
    cost: after.cost - before.cost,
    costs: Object.fromEntries(
      Object.entries(after.objectives).map(([name, cost]) => [name, cost - costsBefore[name]!]),
    ),
  };
}
