import { chronologically, lengthOf, overlapsAny } from '../domain/intervals.ts';
import { groupBy, leastBy } from '../domain/lists.ts';
import type { Interval, Problem, Visit } from '../domain/problem.ts';
import { WORK_RULES } from '../domain/rules/check.ts';
import { dutyOf, timeAway, workingHours, type Duty } from '../domain/rules/duty.ts';
import { gapBetween, readyAt, type Gap } from '../domain/rules/gap.ts';
import { nextOnGrid } from '../domain/rules/grid.ts';
import { inForce } from '../domain/rules/in-force.ts';
import { findFaults } from '../domain/rules/rule.ts';
import { layOut, type Schedule } from '../domain/rules/schedule.ts';
import { layTour, waypointsOf, type Stop } from '../domain/rules/tour.ts';
import { DAY, MINUTE } from '../domain/time.ts';
import { roundUp } from '../domain/travel.ts';

/** Work that breaks one of these already could be breaking it the other way, or by more. */
const worseWhenEarlier = new Set(['OUTSIDE_WINDOW', 'OUTSIDE_ACCESS_HOURS', 'GAP_TOO_SHORT']);

/** Asks the rules when someone can be somewhere, on days that may run on past their shifts. */
export class Timeline {
  readonly problem: Problem;
  /** The schedule as it stands. */
  readonly stops: Stop[];
  private readonly schedule: Schedule;
  private readonly duties: Map<string, Duty[]>;

  constructor(problem: Problem) {
    this.problem = inForce(problem);
    this.schedule = layOut(this.problem, problem.visits);
    this.stops = this.schedule.stops;
    this.duties = groupBy(layOut(this.problem, []).duties(), (duty) => duty.resource.id);
  }

  stopsFor(visits: Visit[]): Stop[] {
    return layOut(this.problem, visits).stops;
  }

  /** The duty nearest to the stop's start. Someone without a shift has a day around the stop. */
  dutyOf({ resource, start, place }: Stop): Duty {
    const distance = ({ shift }: Duty) =>
      Math.max(shift.start - start, start + 1 - workingHours(shift).end);
    const nearest = leastBy(this.duties.get(resource.id) ?? [], distance);
    if (nearest) return nearest;
    const shift = { start: start - DAY, end: start + DAY, startPlace: place, endPlace: place };
    return dutyOf(resource, shift, timeAway(resource), [], this.schedule.travel);
  }

  /** When work can start for someone who sets out at `departure`, having been at `earlier`. */
  arrival(stop: Stop, departure: number, earlier: Stop[]): number {
    const duty = this.dutyOf(startingAt(stop, departure));
    const from = waypointsOf(duty, this.around(duty, earlier)).findLast(
      ({ start }) => start <= departure,
    );
    const gap = gapBetween(this.schedule, duty, from, stop);
    return roundUp(readyAt({ ...gap, paddingSeconds: 0, pauses: [] }, departure), MINUTE);
  }

  /** Whether it can be reached and left among the others, at the cost of no break. */
  hasRoom(stop: Stop, others: Stop[], duty: Duty, notBefore = -Infinity): boolean {
    const neighbours = this.around(duty, others);
    if (overlapsAny(stop, neighbours) || overlapsAny(stop, duty.absences)) return false;
    const openEnded = { ...duty, hours: { start: duty.hours.start, end: Infinity } };
    const tour = layTour(this.schedule, openEnded, [...neighbours, stop].sort(chronologically));
    const isLongEnough = (gap: Gap) => readyAt(gap, Math.max(gap.opens, notBefore)) <= gap.closes;
    return (
      tour.gaps.filter(({ from, to }) => from === stop || to === stop).every(isLongEnough) &&
      tour.missedBreaks.length <= layTour(this.schedule, openEnded, neighbours).missedBreaks.length
    );
  }

  wayHome(stop: Stop, duty: Duty): Gap {
    return gapBetween(this.schedule, duty, stop, undefined);
  }

  /** Whether bringing one appointment's stops forward leaves its own rules no worse off. */
  keepsOwnRules(from: Stop[], to: Stop[], others: Stop[]): boolean {
    const codesAt = (stops: Stop[]) =>
      findFaults(WORK_RULES, layOut(this.problem, [...others, ...stops]))
        .filter(({ culprit }) => culprit.appointmentId === stops[0]?.appointmentId)
        .map(({ violation }) => violation.code);
    const isTooEarly = ({ start, appointment }: Stop) =>
      start < (appointment.arrivalWindow?.start ?? start);
    if (to.some(isTooEarly)) return false;
    const tolerated = codesAt(from).filter((code) => !worseWhenEarlier.has(code));
    return codesAt(to).every((code) => tolerated.includes(code));
  }

  /** The first start within `during`, on a minute and on the policy's grid, that is accepted. */
  firstStart({ shift }: Duty, during: Interval, accepts: (start: number) => boolean) {
    const next = (time: number) => nextOnGrid(this.problem, shift, roundUp(time, MINUTE));
    for (let start = next(during.start); start < during.end; start = next(start + 1)) {
      if (accepts(start)) return start;
    }
    return undefined;
  }

  private around({ resource, shift, hours }: Duty, stops: Stop[]): Stop[] {
    return stops
      .filter((stop) => stop.resourceId === resource.id)
      .filter((stop) => stop.end > hours.start || this.dutyOf(stop).shift === shift)
      .sort(chronologically);
  }
}

export function startingAt<Timed extends Interval>(timed: Timed, start: number): Timed {
  return { ...timed, start, end: start + lengthOf(timed) };
}
