import type { Model } from './model/model.ts';
import { OPTIONAL } from './model/stops.ts';

/** Tolls, as multiples of the temperature. */
const ON_SHORT_ROUTES = 6;
const ON_LONG_ROUTES = -2;
const ON_MARGINAL_WORK = -6;
/** The mean numbers of stops at which routes count as short, and as long. */
const SHORT = 13;
const LONG = 26;
/** Optional work is marginal if its prize pays for fewer typical steps than this. */
const MARGINAL_STEPS = 10;

/**
 * Heat leaves too many routes where they are short, as any stop that finds no room opens one. It
 * leaves too few where they are long or their work is marginal, as one that is lost takes many moves
 * to build again. The toll leans against both.
 */
export class TollSetter {
  private readonly marginalShare: number;
  /** Lanes that are all unlike, such as those of people who start from home, need no steering. */
  private readonly likeness: number;

  constructor({ stops, forfeits, fleets, lanes }: Model, stepCost: number) {
    const marginal = forfeits.whole.filter(
      (prize, stop) => stops.rank[stop] === OPTIONAL && prize < MARGINAL_STEPS * stepCost,
    );
    this.marginalShare = marginal.length / Math.max(1, stops.count);
    this.likeness = 1 - fleets.length / Math.max(1, lanes.length);
  }

  priceAt(temperature: number, meanRouteSize: number): number {
    const length = Math.min(1, Math.max(0, (meanRouteSize - SHORT) / (LONG - SHORT)));
    const bySize = blend(ON_SHORT_ROUTES, ON_LONG_ROUTES, length);
    return temperature * this.likeness * blend(bySize, ON_MARGINAL_WORK, this.marginalShare);
  }
}

const blend = (from: number, to: number, share: number) => from + (to - from) * share;
