import { LOWEST_PRIORITY, type Problem, type ProblemAppointment } from '../../domain/problem.ts';
import { roundUp } from '../../domain/travel.ts';
import { allowedTimes, openingTime, type Bounds } from './windows.ts';

/** Rank 0 is work that must stay scheduled. Then come the priorities, and last work with a prize. */
export const OPTIONAL = LOWEST_PRIORITY + 1;
export const RANKS = OPTIONAL + 1;

/**
 * The visits that the search may move, numbered from 0, with an array for each property. An
 * appointment has a run of stops: one for each member of its crew, or for each of its parts.
 */
export class Stops {
  /** For each stop, its appointment. */
  readonly appointments: ProblemAppointment[];
  readonly byAppointment = new Map<string, number[]>();
  readonly count: number;
  /** An appointment starts, and is counted as scheduled, with the stop that leads it. */
  readonly leads: Uint8Array;
  /** An appointment ends with the stop that finishes it. In a crew, that is the leading one. */
  readonly finishes: Uint8Array;
  readonly rank: Uint8Array;
  readonly windows: Bounds[][];
  /** These three enclose all of a stop's windows, and are exact when it has only one. */
  readonly earliestStart: Float64Array;
  readonly latestStart: Float64Array;
  readonly latestEnd: Float64Array;
  readonly hasOneWindow: Uint8Array;
  private readonly usualSeconds: Float64Array;
  private readonly resolution: number;

  constructor(problem: Problem) {
    const all: ProblemAppointment[] = [];
    for (const appointment of problem.appointments) {
      if (appointment.pinned) continue;
      const length = appointment.parts ?? appointment.resourceCount ?? 1;
      const own = Array.from({ length }, () => all.push(appointment) - 1);
      this.byAppointment.set(appointment.id, own);
    }
    this.appointments = all;
    this.count = all.length;
    const isFirst = (stop: number) => all[stop - 1] !== all[stop];
    const isLast = (stop: number) => all[stop + 1] !== all[stop];
    this.leads = Uint8Array.from(all, (_, stop) => Number(isFirst(stop)));
    this.finishes = Uint8Array.from(all, (each, stop) =>
      Number(isCrew(each) ? isFirst(stop) : isLast(stop)),
    );

    const standing = new Set(problem.visits.map((visit) => visit.appointmentId));
    this.rank = Uint8Array.from(all, ({ id, keepScheduled, priority, prize }) => {
      if (keepScheduled && standing.has(id)) return 0;
      return prize === undefined ? priority : OPTIONAL;
    });

    this.resolution = problem.resolutionSeconds ?? 1;
    this.usualSeconds = Float64Array.from(all, (each) => this.secondsFor(each, 1));

    const period = { opening: openingTime(problem), horizons: problem.horizons };
    this.windows = all.map((each, stop) =>
      allowedTimes(each, period, {
        isFirst: isCrew(each) || isFirst(stop),
        isLast: isCrew(each) || isLast(stop),
      }),
    );
    // A stop can have more windows than a call can have arguments.
    const extreme = (pick: typeof Math.min, bound: keyof Bounds) =>
      Float64Array.from(this.windows, (own) =>
        own.reduce((soFar, window) => pick(soFar, window[bound]), pick()),
      );
    this.earliestStart = extreme(Math.min, 'earliestStart');
    this.latestStart = extreme(Math.max, 'latestStart');
    this.latestEnd = extreme(Math.max, 'latestEnd');
    this.hasOneWindow = Uint8Array.from(this.windows, (own) => Number(own.length === 1));
  }

  workSeconds(stop: number, efficiency: number): number {
    if (efficiency === 1) return this.usualSeconds[stop]!;
    return this.secondsFor(this.appointments[stop]!, efficiency);
  }

  private secondsFor(appointment: ProblemAppointment, efficiency: number): number {
    const { durationSeconds, parts = 1 } = appointment;
    const pace = isCrew(appointment) ? 1 : efficiency;
    return roundUp(durationSeconds / pace / parts, this.resolution);
  }
}

export const isCrew = ({ resourceCount = 1 }: ProblemAppointment): boolean => resourceCount > 1;
