import type { Problem } from '../../domain/problem.ts';
import { rankingScores } from '../../domain/rules/ranking.ts';
import type { Lane, Layout } from './lanes.ts';
import type { Stops } from './stops.ts';
import { delayOrigin, openingTime } from './windows.ts';

export const HOUR = 3600;

/** The objectives that depend on when work happens. Rates are costs of a second. */
export class TimePrices {
  /** Whether any of them has a weight. */
  readonly matter: boolean;
  readonly delayRate: Float64Array;
  /** The soft due date of each stop that finishes an appointment. Infinity for the rest. */
  readonly softDue: Float64Array;
  readonly worstLatenessRate: number;
  /** That of pinned work. */
  readonly unavoidableLateness: number;
  readonly idleRate: number;
  private readonly delayOrigin: Float64Array;
  private readonly latenessRate: Float64Array;
  private readonly overtimeRate: Float64Array;

  constructor(problem: Problem, { appointments, leads, finishes }: Stops, { lanes, pins }: Layout) {
    const { objectives } = problem.policy;
    const { asSoonAsPossible = 0, lateness = 0, overtime = 0, laborCost = 0 } = objectives;
    const scores = rankingScores(problem);
    const period = { opening: openingTime(problem), horizons: problem.horizons };

    this.delayRate = Float64Array.from(appointments, ({ id }, stop) =>
      leads[stop] ? (asSoonAsPossible + (scores.get(id) ?? 0)) / HOUR : 0,
    );
    this.delayOrigin = Float64Array.from(appointments, (each) => delayOrigin(each, period));
    this.softDue = Float64Array.from(appointments, ({ due = Infinity, dueIsSoft }, stop) =>
      dueIsSoft && finishes[stop] ? due : Infinity,
    );
    this.latenessRate = Float64Array.from(
      appointments,
      ({ latenessRate = 1 }) => (lateness * latenessRate) / HOUR,
    );
    this.overtimeRate = Float64Array.from(
      lanes,
      ({ resource }) => (overtime + laborCost * (resource.costs?.perOvertimeHour ?? 0)) / HOUR,
    );
    this.worstLatenessRate = (objectives.worstLateness ?? 0) / HOUR;
    this.unavoidableLateness = problem.resources
      .flatMap(({ id }) => pins.get(id) ?? [])
      .filter(({ appointment }) => appointment.dueIsSoft)
      .reduce((worst, { end, appointment: { due = Infinity } }) => Math.max(worst, end - due), 0);
    this.idleRate = (objectives.idle ?? 0) / HOUR;
    this.matter =
      this.idleRate > 0 ||
      this.delayRate.some(Boolean) ||
      (lateness + this.worstLatenessRate > 0 && this.softDue.some(Number.isFinite)) ||
      lanes.some(({ index, shift }) => shift.overtimeSeconds && this.overtimeRate[index]);
  }

  ofVisit(stop: number, start: number, end: number): number {
    const late = end - this.softDue[stop]!;
    const delay = (start - this.delayOrigin[stop]!) * this.delayRate[stop]!;
    return late > 0 ? delay + late * this.latenessRate[stop]! : delay;
  }

  ofOvertime({ index, shift }: Lane, lastVisitEnd: number, arrivalBack: number): number {
    const over = (shift.homeBy === undefined ? arrivalBack : lastVisitEnd) - shift.end;
    return over > 0 ? over * this.overtimeRate[index]! : 0;
  }
}
