import { tryConvoy } from './convoy.ts';
import { InsertionOrder } from './insertion-order.ts';
import { JointPlacement } from './joint-placement.ts';
import { OPTIONAL, RANKS } from './model/stops.ts';
import type { Move } from './move.ts';
import { breakEven, dropIfUnprofitable } from './optional.ts';
import type { Parking } from './parking.ts';
import { Placement } from './placement.ts';
import { postponeTied } from './postpone.ts';
import type { Proximity } from './proximity.ts';
import type { Random } from './random.ts';
import { dropOrphans } from './repair.ts';
import type { Roster } from './roster.ts';
import type { Route } from './route.ts';
import type { Ruin } from './ruin.ts';
import { compareUnscheduled, type Solution } from './solution.ts';

const LEAST_BLINK_RATE = 0.002;
/** How often the first stop goes to a lane drawn at random, which the others may then follow. */
const LEAST_PIONEER_CHANCE = 0.05;
/** The share of those times that a few stops go there together, where that can help. */
const CONVOY_SHARE = 0.5;
/** When work competes for room, it usually picks in order of urgency. */
const URGENT_FIRST_CHANCE = 0.8;
/** How a group of stops that need one another is put back. */
const MOST_ALTERNATIVES = 3;
const TRIALS_PER_STOP = 4;
const EARLIEST_FIRST_CHANCE = 0.1;
/** How often optional stops go in at a loss, in the hope that those that follow will share the way. */
const VENTURE_CHANCE = 0.8;
/** Enough to tell a good order from a bad one. A plan gets more. */
const POSTPONING_HALVINGS = 2;

/** Puts the stops of a ruin back, each where it is cheapest. */
export class Recreate {
  private readonly solution: Solution;
  private readonly placement: Placement;
  private readonly joint: JointPlacement;
  private readonly order: InsertionOrder;
  private readonly pioneerChance: number;
  /** Whether the next stop to be placed is a pioneer. */
  private pioneer = false;
  /** How many more optional stops may go in at a loss. */
  private ventures = 0;
  /** The bulk of the forfeits before the ruin, and the most that may be spent beyond it. */
  private bulk = 0;
  private costLimit = 0;
  /** The same limit for the placed cost, if the same work stays out. */
  private placedLimit = 0;
  /** The forfeits of the optional stops that the ruin invited. */
  private stake = 0;
  private readonly unscheduledBefore = new Int32Array(RANKS);
  /** The same for only the stops of the ruin: those that were out, and those that found no place. */
  private readonly outBefore = new Int32Array(RANKS);
  private readonly outNow = new Int32Array(RANKS);

  constructor(
    private readonly move: Move,
    private readonly ruin: Ruin,
    private readonly roster: Roster,
    private readonly parking: Parking,
    private readonly proximity: Proximity,
    private readonly random: Random,
  ) {
    // A tiny problem has few greedy outcomes, and needs more noise to get beyond them.
    const noise = 1 / (roster.size + 1);
    const rate = Math.max(LEAST_BLINK_RATE, noise);
    this.solution = move.solution;
    this.pioneerChance = Math.max(LEAST_PIONEER_CHANCE, 2 * noise);
    this.placement = new Placement(move, proximity, { random, rate });
    this.joint = new JointPlacement(move, this.placement, () => this.tryLikelyRoutes());
    this.order = new InsertionOrder(this.solution.model, proximity, random);
  }

  /** Sets how much dearer the result may be. To be called before the ruin. */
  tolerate(loss: number): void {
    const { solution } = this;
    this.bulk = solution.ledger.forfeitBulk;
    this.costLimit = solution.costLess(this.bulk) + loss;
    this.placedLimit = solution.placedCost + loss;
    for (let rank = 0; rank < RANKS; rank++) {
      this.unscheduledBefore[rank] = solution.unscheduledByRank[rank]!;
    }
  }

  /**
   * True if the result leaves out less work than before the ruin, or as much at a cost below the
   * limit, the prices of parked stops included. Gives up as soon as neither can be.
   */
  apply(): boolean {
    return this.parking.isOpen ? this.placeOrPark() : this.placeMostWork();
  }

  private placeOrPark(): boolean {
    const { solution, parking, roster } = this;
    const { items, size } = this.ruin.stops;
    let limit = this.placedLimit;
    for (let at = 0; at < size; at++) {
      if (roster.isWaiting(items[at]!)) limit += parking.priceOf(items[at]!);
    }
    this.begin(false);
    for (let at = 0; at < size; at++) {
      const stop = items[at]!;
      if (solution.isPlaced(stop) || this.place(stop, limit)) continue;
      limit -= parking.priceOf(stop);
      if (solution.placedCost >= limit) return false;
    }
    return solution.placedCost < limit;
  }

  private placeMostWork(): boolean {
    const { solution, random, outBefore, outNow } = this;
    const { stops, needs, forfeits, costsOnlyGrow } = solution.model;
    const { items, size } = this.ruin.stops;
    const contested = this.countWaiting() > 0;
    const isVenture = forfeits.anyOptional && random.chance(VENTURE_CHANCE);
    this.ventures = isVenture ? 1 + random.below(size * random.fraction()) : 0;
    const isCapped = costsOnlyGrow && !contested && !isVenture;
    let stake = this.stake;
    const competes = contested || forfeits.anyOptional;
    this.begin(competes && random.chance(URGENT_FIRST_CHANCE));

    for (let at = 0; at < size; at++) {
      const stop = items[at]!;
      if (solution.isPlaced(stop)) continue;
      const ceiling = isCapped ? this.placedLimit + stake : Infinity;
      const isPlaced = needs.exist ? this.placeWithNeeds(stop, ceiling) : this.place(stop, ceiling);
      if (isPlaced) continue;
      // One that is needed may yet go in with what needs it.
      if (stops.rank[stop] === OPTIONAL && !needs.neededBy[stop]) {
        stake -= forfeits.whole[stop]!;
        if (isCapped && solution.placedCost >= this.placedLimit + stake) return false;
      }
      outNow[stops.rank[stop]!]! += contested ? stops.leads[stop]! : 1;
      if (compareUnscheduled(outNow, outBefore) > 0) return false;
    }
    for (let at = 0; isVenture && at < size; at++) dropIfUnprofitable(this.move, items[at]!);
    if (needs.exist) {
      for (const stop of dropOrphans(this.move, [...items.subarray(0, size)]))
        this.ruin.stops.add(stop);
    }
    const surplus = compareUnscheduled(solution.unscheduledByRank, this.unscheduledBefore);
    if (surplus <= 0 && solution.model.timePrices.idleRate > 0) {
      const { lanes } = this.ruin;
      for (let at = 0; at < lanes.size; at++)
        postponeTied(this.move, solution.routes[lanes.items[at]!]!, POSTPONING_HALVINGS);
    }
    return surplus < 0 || (surplus === 0 && solution.costLess(this.bulk) < this.costLimit);
  }

  private begin(urgentFirst: boolean): void {
    const { ruin, random } = this;
    const { companyHelps } = this.solution.model;
    this.order.sort(ruin.stops, urgentFirst);
    this.pioneer = ruin.stops.size > 0 && random.chance(this.pioneerChance);
    if (this.pioneer && companyHelps && random.chance(CONVOY_SHARE)) this.pioneerInConvoy();
  }

  /** How many stops of the ruin were out before it, optional ones apart. */
  private countWaiting(): number {
    const { items, size } = this.ruin.stops;
    const { stops, forfeits } = this.solution.model;
    const { rank, leads } = stops;
    this.stake = 0;
    for (let each = 0; each < RANKS; each++) this.outBefore[each] = this.outNow[each] = 0;
    let waiting = 0;
    for (let at = 0; at < size; at++) {
      const stop = items[at]!;
      if (!this.roster.isWaiting(stop)) continue;
      this.outBefore[rank[stop]!]! += leads[stop]!;
      if (rank[stop] === OPTIONAL) this.stake += forfeits.whole[stop]!;
      else waiting++;
    }
    return waiting;
  }

  /** Optional work has to pay its way, unless it is a venture or other work may need it. */
  private ceilingFor(group: number[]): number {
    const { solution, random } = this;
    const { needs } = solution.model;
    const ceiling = breakEven(solution, group);
    if (ceiling === Infinity || this.ventures-- > 0) return Infinity;
    const isNeeded = needs.exist && group.some((stop) => needs.neededBy[stop]);
    return isNeeded && random.chance(0.5) ? Infinity : ceiling;
  }

  private place(stop: number, ceiling: number): boolean {
    const { placement } = this;
    const isOptional = this.solution.model.stops.rank[stop] === OPTIONAL;
    placement.begin(stop, isOptional ? Math.min(ceiling, this.ceilingFor([stop])) : ceiling);
    this.tryLikelyRoutes();
    if (!placement.place()) return false;
    this.ruin.lanes.add(this.solution.laneOf[stop]!);
    return true;
  }

  private placeWithNeeds(stop: number, ceiling: number): boolean {
    const { solution, random } = this;
    const { needs } = solution.model;
    if (!needs.of[stop]) return this.place(stop, ceiling);
    const group = [...needs.withPrerequisites([stop], (other) => !solution.isPlaced(other))];
    const earliestFirst = random.chance(EARLIEST_FIRST_CHANCE);
    const effort = {
      alternatives: 1 + random.below(MOST_ALTERNATIVES),
      trials: TRIALS_PER_STOP * group.length,
      earliestFirst,
    };
    const limit = Math.min(ceiling, this.ceilingFor(group));
    if (!this.joint.place(earliestFirst ? needs.inOrder(group) : group, limit, effort))
      return false;
    for (const each of group) this.ruin.lanes.add(solution.laneOf[each]!);
    return true;
  }

  private pioneerInConvoy(): void {
    const { stops, lanes } = this.ruin;
    const route = this.drawRouteFor(stops.items[0]!);
    this.pioneer = false;
    if (!route) return;
    tryConvoy(this.move, route, stops, this.random);
    lanes.add(route.lane.index);
  }

  /** A shift can be the best for several stops together while it is the best for none alone. */
  private tryAsPioneer(): boolean {
    const { placement } = this;
    const route = this.drawRouteFor(placement.stop);
    this.pioneer = false;
    if (route) placement.tryRoute(route);
    return placement.hasPosition;
  }

  private drawRouteFor(stop: number): Route | undefined {
    const nearby = this.proximity.fleets(stop);
    if (nearby.length === 0) return undefined;
    return this.solution.fleets[nearby[this.random.below(nearby.length)]!]!.spare();
  }

  private tryLikelyRoutes(): void {
    const { placement } = this;
    const { routes, fleets } = this.solution;
    const { lanes } = this.ruin;
    if (this.pioneer && this.tryAsPioneer()) return;
    for (let at = 0; at < lanes.size; at++) placement.tryRoute(routes[lanes.items[at]!]!);
    placement.tryNearby();
    // One fleet at random, so that no shift is out of reach for ever.
    if (placement.hasPosition && fleets.length <= this.proximity.fleets(placement.stop).length)
      return;
    placement.tryRoute(fleets[this.random.below(fleets.length)]!.spare());
  }
}
