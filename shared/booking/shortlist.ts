import {
  chronologically,
  coveredLength,
  lengthOf,
  mergeIntervals,
  overlap,
} from '../domain/intervals.ts';
import { lookUp, sumOf } from '../domain/lists.ts';
import { toProblemPolicy } from '../domain/policy.ts';
import type { Interval, Place, Problem, ProblemResource, Shift } from '../domain/problem.ts';
import { workSeconds } from '../domain/rules/duration.ts';
import { extentOf, workingHours } from '../domain/rules/duty.ts';
import { inForce } from '../domain/rules/in-force.ts';
import { isQualified } from '../domain/rules/qualifications.ts';
import { toSeconds } from '../domain/time.ts';
import { createTravel } from '../domain/travel.ts';
import {
  resolutionSeconds,
  toProblemAppointment,
  toProblemResource,
} from '../schedule/to-problem.ts';
import type { Enquiry } from './enquiry.ts';
import { isAnchor } from './ground.ts';
import type { ResourceDays } from './memory.ts';

// Solving for every resource in every band is too slow, so a rough look says whom to try first. It
// errs towards yes: only the solver and the checker decide that work fits.

/** When the work might start between two stops of a route. */
interface Chance extends Interval {
  resourceId: string;
  detour: number;
}

interface Stop extends Interval {
  place: Place;
  /** A booking cannot push its start beyond this. */
  latest: number;
}

/** Gives, for any band of these days, those who might have room, the least detour first. */
export function shortlister(enquiry: Enquiry, days: ResourceDays[], during: Interval) {
  const problem = roughProblem(enquiry, days, during);
  const chances = days
    .flatMap((own, index) => {
      const resource = problem.resources[index]!;
      return resource.shifts.flatMap((shift) =>
        chancesIn(enquiry, problem, resource, shift, stopsOf(enquiry, own, shift)),
      );
    })
    .sort((a, b) => a.detour - b.detour || (a.resourceId < b.resourceId ? -1 : 1));
  return (band: Interval): string[] => [
    ...new Set(chances.flatMap((chance) => (overlap(chance, band) ? chance.resourceId : []))),
  ];
}

/** The work and the resources under the policy's rules, with straight-line travel and no loads. */
export function roughProblem(
  enquiry: Enquiry,
  days: Pick<ResourceDays, 'calendar'>[],
  during: Interval,
): Problem {
  const { speedKph, detourFactor } = enquiry.settings.travel;
  const frame = { during, zoneOf: enquiry.roster.zoneOf, loadKinds: [] };
  return inForce({
    resources: days.map(({ calendar }) => toProblemResource(calendar, frame)),
    appointments: [toProblemAppointment(enquiry.work, frame)],
    visits: [],
    travel: { model: 'straightLine', speedKph, detourFactor },
    policy: toProblemPolicy(enquiry.policy),
    resolutionSeconds,
  });
}

function stopsOf(enquiry: Enquiry, { visits, appointments }: ResourceDays, shift: Shift): Stop[] {
  const { start: leaves, end: returns } = extentOf(shift);
  const between = visits
    .filter(
      (visit) => visit.appointmentId !== enquiry.work.id && overlap(visit, workingHours(shift)),
    )
    .sort(chronologically)
    .map(({ appointmentId, start, end }) => {
      const other = lookUp(appointments, appointmentId).value;
      const promised = other.arrivalWindow ? toSeconds(other.arrivalWindow.end) : Infinity;
      const latest = isAnchor(other, enquiry.settings) ? start : promised;
      return { start, end, place: other.location, latest };
    });
  return [
    { start: leaves, end: leaves, place: shift.startPlace, latest: leaves },
    ...between,
    { start: returns, end: returns, place: shift.endPlace, latest: returns },
  ];
}

function chancesIn(
  { settings, now }: Enquiry,
  problem: Problem,
  resource: ProblemResource,
  shift: Shift,
  stops: Stop[],
): Chance[] {
  const appointment = problem.appointments[0]!;
  if (!isQualified({ resource, appointment, shift, start: shift.start }, problem)) return [];
  const work = workSeconds(problem, appointment, resource);
  const travel = createTravel(problem.travel, resolutionSeconds);
  // Under any other model a straight line can rank, but rules nothing out.
  const certainty =
    settings.travel.model === 'straightLine' && !settings.travel.weeklyProfiles ? 1 : 0;
  const toWork = stops.map(({ place }) => travel(place, appointment.place).seconds);
  const legs = stops.slice(1).map((to, at) => travel(stops[at]!.place, to.place).seconds);
  const driving = legs.map((leg, at) =>
    Math.max(0, Math.min(certainty * leg, stops[at + 1]!.start - stops[at]!.end)),
  );
  const spare = spareTime(resource, shift, stops) - sumOf(driving, (seconds) => seconds);

  const chances: Chance[] = [];
  let deadline = stops.at(-1)!.latest;
  for (let at = legs.length - 1; at >= 0; at--) {
    const before = stops[at]!;
    const [inbound, outbound] = [toWork[at]!, toWork[at + 1]!];
    const start = Math.max(before.end + certainty * inbound, now);
    const last = deadline - certainty * outbound - work;
    const detour = inbound + outbound - (legs.length > 1 ? legs[at]! : 0);
    if (start <= last && work + certainty * (inbound + outbound) - driving[at]! <= spare) {
      chances.push({ resourceId: resource.id, start, end: last + 1, detour });
    }
    const pushed = deadline - driving[at]! - lengthOf(before);
    deadline = Math.max(before.start, Math.min(before.latest, pushed));
  }
  return chances;
}

function spareTime({ absences }: ProblemResource, shift: Shift, stops: Stop[]): number {
  const hours = extentOf(shift);
  const isEverAway = absences.some((absence) => overlap(absence, hours));
  const breaks = isEverAway ? 0 : sumOf(shift.breaks ?? [], (each) => each.durationSeconds);
  return lengthOf(hours) - coveredLength(hours, mergeIntervals([...stops, ...absences])) - breaks;
}
