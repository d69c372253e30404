import type { Model } from './model/model.ts';

/** The least price of a parked stop, in typical steps. */
const LEAST_PRICE = 2.8;
/** A price rises by this share with each level. */
const RISE = 0.0012;
const LEVELS_FOR_STAYING_OUT = 4;
/** The share of the cooling after which every stop has to be back in. */
const CLOSING = 0.8;
/** Fewer stops than this are rearranged easily enough without. */
const FEWEST_STOPS = 30;

/**
 * Lets a stop that finds no room sit out for a while, at a price, so that full routes can trade work
 * in several moves. The price of a stop rises for as long as it stays out, until it pays to push
 * another aside. The best plan never has parked stops.
 */
export class Parking {
  readonly isPossible: boolean;
  private readonly levels: Int32Array;
  private leastPrice = 0;
  private closesAt = CLOSING;

  constructor({ stops, needs, forfeits, costsOnlyGrow }: Model, levels: number[]) {
    this.levels = new Int32Array(stops.count);
    this.levels.set(levels);
    this.isPossible =
      stops.count >= FEWEST_STOPS && costsOnlyGrow && !needs.exist && !forfeits.anyOptional;
  }

  get isOpen(): boolean {
    return this.leastPrice > 0;
  }

  /** To be called only once all work is known to fit. Until then, none is given up for a price. */
  followCooling(cooling: number, stepCost: number): void {
    this.leastPrice = this.isPossible && cooling < this.closesAt ? LEAST_PRICE * stepCost : 0;
  }

  close(): void {
    this.closesAt = this.leastPrice = 0;
  }

  priceOf(stop: number): number {
    return this.leastPrice * (1 + RISE) ** this.levels[stop]!;
  }

  /** Notes how a stop has come out of a move that it took part in. */
  note(stop: number, isParked: boolean): void {
    const { levels } = this;
    if (isParked) levels[stop]! += LEVELS_FOR_STAYING_OUT;
    else if (levels[stop]! > 0) levels[stop]!--;
  }

  save(): number[] {
    return [...this.levels];
  }
}
