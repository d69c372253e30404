import type { Interval, Problem, ProblemResource } from '../../domain/problem.ts';
import { absencesIn } from './anchors.ts';
import type { Layout } from './lanes.ts';
import { HOUR } from './time-prices.ts';

/** The objectives that look at whole days and resources. */
export class WorkforcePrices {
  /** Whether any of them has a weight. */
  readonly matter: boolean;
  /** For each resource, what it costs to give it a visit at all. Nothing, if it has a pinned one. */
  readonly ofResource: Float64Array;
  /** Likewise for each day. */
  readonly ofDay: number[] = [];
  /**
   * Imbalance is the sum of worked² / available over the resources, less the same for their totals.
   * These are the weighted factors of the squares, and 0 for a resource that is left out.
   */
  readonly squareRate: Float64Array;
  readonly totalSquareRate: number;
  readonly pinnedSeconds: Float64Array;

  constructor({ policy, resources }: Problem, { lanes, pins }: Layout) {
    const { balance = 0, fewestResources = 0, laborCost = 0 } = policy.objectives;
    this.ofResource = Float64Array.from(resources, ({ id }) =>
      pins.has(id) ? 0 : fewestResources,
    );
    for (const { day, resource } of lanes)
      this.ofDay[day] = laborCost * (resource.costs?.perDay ?? 0);
    for (const lane of lanes) if (lane.pins.length > 0) this.ofDay[lane.day] = 0;

    const available = resources.map(availableSeconds);
    const rateFor = (seconds: number) => (seconds > 0 ? (100 * balance) / HOUR / seconds : 0);
    this.squareRate = Float64Array.from(available, rateFor);
    this.totalSquareRate = rateFor(available.reduce((sum, seconds) => sum + seconds, 0));
    this.pinnedSeconds = Float64Array.from(resources, ({ id }) => totalLength(pins.get(id) ?? []));
    this.matter = balance + fewestResources > 0 || this.ofDay.some(Boolean);
  }
}

function availableSeconds(resource: ProblemResource): number {
  const away = resource.shifts.flatMap((shift) =>
    absencesIn(resource, shift).map(({ start, end }) => ({
      start: Math.max(start, shift.start),
      end: Math.min(end, shift.end),
    })),
  );
  return totalLength(resource.shifts) - totalLength(away);
}

const totalLength = (intervals: Interval[]) =>
  intervals.reduce((sum, { start, end }) => sum + end - start, 0);
