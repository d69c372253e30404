import { sumOf } from '../../lists.ts';
import type { Objective } from '../../problem-policy.ts';
import { secondsLate } from '../due-date.ts';
import { FULL_KNOWLEDGE, knowledgeOf } from '../local-knowledge.ts';
import type { Booking, Schedule } from '../schedule.ts';
import { siteOf } from '../site.ts';
import { levelHeld } from '../skills.ts';
import { tagRulesActing } from '../tags.ts';
import { overtimeOf, type Stop } from '../tour.ts';
import { imbalance } from './balance.ts';
import { totalDelay } from './delay.ts';
import { idleSeconds } from './idle.ts';
import { laborCost } from './labor-cost.ts';
import { disturbances } from './stability.ts';
import { separations } from './succession.ts';

const HOUR = 3600;

/** How many units of each objective a schedule has. */
export const MEASURES: Record<Objective, (schedule: Schedule) => number> = {
  travel: (schedule) => travelled(schedule, 'seconds') / 60,
  distance: (schedule) => travelled(schedule, 'meters') / 1000,
  asSoonAsPossible: (schedule) => totalDelay(schedule) / HOUR,
  lateness: ({ bookings }) =>
    sumOf(bookings.values(), (each) => hoursLate(each) * (each.last.appointment.latenessRate ?? 1)),
  worstLateness: ({ bookings }) =>
    [...bookings.values()].reduce((worst, each) => Math.max(worst, hoursLate(each)), 0),
  overtime: ({ tours }) => sumOf(tours, overtimeOf) / HOUR,
  idle: ({ tours }) => sumOf(tours, ({ gaps }) => sumOf(gaps, idleSeconds)) / HOUR,
  balance: imbalance,
  fewestResources: ({ diaries }) => diaries.filter(({ stops }) => stops.length > 0).length,
  preferredResource: ({ stops }) => stops.filter(passesOverPreferred).length,
  skillLevel: ({ stops }) => sumOf(stops, levelsToSpare),
  localKnowledge: ({ stops }) => sumOf(stops, (stop) => FULL_KNOWLEDGE - knowledgeOf(stop)),
  tagRules: ({ problem, stops }) =>
    sumOf(stops, (stop) =>
      sumOf(
        [...tagRulesActing(stop, problem, 'prefer'), ...tagRulesActing(stop, problem, 'penalize')],
        ({ weight = 1 }) => weight,
      ),
    ),
  sameSite: (schedule) => separations(schedule, siteOf),
  sameCustomer: (schedule) => separations(schedule, ({ customerId }) => customerId),
  laborCost,
  stability: disturbances,
};

export function travelled({ tours }: Schedule, unit: 'seconds' | 'meters'): number {
  return sumOf(tours, ({ gaps }) => sumOf(gaps, ({ leg }) => leg[unit]));
}

function hoursLate(booking: Booking): number {
  return booking.last.appointment.dueIsSoft ? secondsLate(booking) / HOUR : 0;
}

function passesOverPreferred({ appointment: { preferredResourceIds = [] }, resourceId }: Stop) {
  return preferredResourceIds.length > 0 && !preferredResourceIds.includes(resourceId);
}

function levelsToSpare(stop: Stop): number {
  return sumOf(stop.appointment.skills, ({ id, level }) =>
    Math.max(0, levelHeld(stop, id) - level),
  );
}
