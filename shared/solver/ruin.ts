import { IndexSet } from './index-set.ts';
import { NONE } from './model/nodes.ts';
import { OPTIONAL } from './model/stops.ts';
import type { Move } from './move.ts';
import { fitsAlone, type Proximity } from './proximity.ts';
import type { Random } from './random.ts';
import { repair } from './repair.ts';
import type { Roster } from './roster.ts';
import type { Route } from './route.ts';
import type { Solution } from './solution.ts';
import { TailSwap } from './tail-swap.ts';

const MEAN_REMOVED = 9;
const LONGEST_STRING = 12;
/** Where routes are very short, strings may still be this long. */
const LEAST_STRING_LIMIT = 3;
/** One string alone can seldom go anywhere but back, so a draw of one stands only this often. */
const LONE_STRING_CHANCE = 0.1;
/** How often a string spares a run of stops in its middle. */
const SPLIT_CHANCE = 0.5;
const SPARED_RUN_GROWTH = 0.65;
/** Each waiting stop draws this share of the iterations to itself, up to half of them in all. */
const ATTENTION_PER_WAITING_STOP = 0.05;
const ATTENTION_PER_PARKED_STOP = 0.01;
const MOST_WAITING_INVITED = 6;
/** Optional work is seldom all wanted, so the nearest of it is invited, and in greater numbers. */
const MOST_OPTIONAL_INVITED = 14;
/** The most attention that it draws, and how often it does without time cleared for it. */
const OPTIONAL_ATTENTION = 0.3;
const NO_WAY_MADE_CHANCE = 0.8;
/** Ruins keep to one neighbourhood for about this many iterations, while it is in the cache. */
const MEAN_STAY = 24;
const TAIL_SWAP_CHANCE = 0.7;
/** A swap may use up this share of the travel that the ruin saved. */
const TAIL_SWAP_ALLOWANCE = 0.65;
/** How often the other route is an idle one, if there is a choice. */
const SPLITTING_CHANCE = 0.1;
/** How often the stops that are tied to a removed one go with it, and how many at most. */
const PARTNERS_CHANCE = 0.8;
const MOST_PARTNERS = 16;

/** Removes strings of stops from routes that pass near one another, and invites waiting work. */
export class Ruin {
  /** The stops that were removed, and the unscheduled ones that get a chance along with them. */
  readonly stops: IndexSet;
  /** The lanes that they came from. */
  readonly lanes: IndexSet;
  /** The stop around which ruins are being made. */
  focus = NONE;
  private readonly solution: Solution;
  private readonly tailSwap: TailSwap;
  /** For each lane that lost a string, the node before it. */
  private readonly cuts: Int32Array;

  constructor(
    private readonly move: Move,
    private readonly roster: Roster,
    private readonly proximity: Proximity,
    private readonly random: Random,
  ) {
    this.solution = move.solution;
    this.stops = new IndexSet(this.solution.laneOf.length);
    this.lanes = new IndexSet(this.solution.routes.length);
    this.tailSwap = new TailSwap(move);
    this.cuts = new Int32Array(this.solution.routes.length);
  }

  apply(waitingAreParked: boolean): void {
    const { solution, move, roster, random, lanes } = this;
    const { ties, stops, forfeits } = solution.model;
    const travelBefore = solution.travelSeconds;
    this.stops.clear();
    lanes.clear();
    const longest = Math.min(LONGEST_STRING, Math.max(LEAST_STRING_LIMIT, roster.meanRouteSize));
    const mostStrings = (4 * MEAN_REMOVED) / (1 + longest) - 1;
    let strings = 1 + random.below(mostStrings);
    if (strings === 1 && !random.chance(LONE_STRING_CHANCE)) strings = 2;

    const attention = Math.min(
      roster.waitingCount > roster.optionalCount ? 0.5 : OPTIONAL_ATTENTION,
      roster.waitingCount *
        (waitingAreParked ? ATTENTION_PER_PARKED_STOP : ATTENTION_PER_WAITING_STOP),
    );
    const forWaiting = roster.scheduledCount === 0 || random.chance(attention);
    const seed = forWaiting ? roster.drawWaiting(random) : this.drawNearFocus();
    if (!forWaiting) this.removeString(seed, solution.routeOf(seed)!, longest);
    else if (stops.rank[seed] === OPTIONAL && random.chance(NO_WAY_MADE_CHANCE)) this.invite(seed);
    else this.makeWayFor(seed);

    const neighbours = this.proximity.neighbours(seed);
    for (let at = 0; at < neighbours.length && lanes.size < strings; at++) {
      const route = solution.routeOf(neighbours[at]!);
      if (route && !lanes.has(route.lane.index)) {
        this.removeString(neighbours[at]!, route, longest);
      }
    }
    if (roster.waitingCount > roster.optionalCount) this.inviteWaiting(neighbours);
    if (forfeits.anyOptional) this.inviteOptional(neighbours);
    const isTied = ties.bindsTimes || ties.bindsResources;
    if (isTied && random.chance(PARTNERS_CHANCE)) this.removePartners();
    move.loosen();
    if (move.settle()) {
      for (const stop of repair(move)) this.stops.add(stop);
    } else if (!isTied && lanes.size > 0 && random.chance(TAIL_SWAP_CHANCE)) {
      this.swapTails(TAIL_SWAP_ALLOWANCE * (travelBefore - solution.travelSeconds));
    }
  }

  private drawNearFocus(): number {
    const { solution, random } = this;
    if (this.focus !== NONE && !random.chance(1 / MEAN_STAY)) {
      const neighbours = this.proximity.neighbours(this.focus);
      const stop =
        neighbours.length > 0 ? neighbours[random.below(neighbours.length)]! : this.focus;
      if (solution.isPlaced(stop)) return stop;
    }
    return (this.focus = this.roster.drawScheduled(random));
  }

  private swapTails(longestDetour: number): void {
    const { solution, tailSwap, lanes, random } = this;
    const route = solution.routes[lanes.items[random.below(lanes.size)]!]!;
    tailSwap.begin(route, this.cuts[route.lane.index]!, longestDetour);
    if (lanes.size === 1 || random.chance(SPLITTING_CHANCE)) {
      const nearby = this.proximity.fleets(this.stops.items[0]!);
      if (nearby.length > 0)
        tailSwap.look(solution.fleets[nearby[random.below(nearby.length)]!]!.spare());
    } else {
      for (let at = 0; at < lanes.size; at++) tailSwap.look(solution.routes[lanes.items[at]!]!);
    }
    const partner = tailSwap.apply();
    if (partner) lanes.add(partner.lane.index);
  }

  private remove(stop: number): void {
    this.lanes.add(this.solution.laneOf[stop]!);
    this.stops.add(stop);
    this.move.remove(stop);
  }

  /** A waiting stop stands a chance only together with the waiting stops that it needs. */
  private invite(stop: number): void {
    const { needs } = this.solution.model;
    this.stops.add(stop);
    if (!needs.exist) return;
    const isWaiting = (other: number) => this.roster.isWaiting(other);
    for (const other of needs.withPrerequisites([stop], isWaiting)) this.stops.add(other);
  }

  /** A stop whose partners stay can seldom go anywhere but back. */
  private removePartners(): void {
    const { solution, stops } = this;
    const most = stops.size + MOST_PARTNERS;
    for (let at = 0; at < stops.size && stops.size < most; at++) {
      const partners = solution.model.ties.partners[stops.items[at]!];
      if (partners)
        for (const partner of partners) if (solution.isPlaced(partner)) this.remove(partner);
    }
  }

  /** Clears time in a lane that could do the stop, however far that lane's present work is. */
  private makeWayFor(stop: number): void {
    const { solution, random } = this;
    const { stops } = solution.model;
    this.invite(stop);
    const route = this.drawRouteFor(stop);
    if (!route || route.size === 0) return;

    const from = Math.max(route.lane.open, stops.earliestStart[stop]!);
    const to = Math.min(route.lane.close, stops.latestStart[stop]!, stops.latestEnd[stop]!);
    const time = from + random.fraction() * (to - from);
    let inTheWay = solution.next[route.head]!;
    while (solution.earliestEnd[inTheWay]! < time && solution.next[inTheWay] !== route.tail) {
      inTheWay = solution.next[inTheWay]!;
    }
    this.removeString(inTheWay, route, Infinity);
  }

  private drawRouteFor(stop: number): Route | undefined {
    const { solution, random } = this;
    const anywhere = solution.routes[random.below(solution.routes.length)]!;
    const nearby = this.proximity.fleets(stop);
    if (nearby.length === 0) return undefined;
    if (random.chance(0.5) && fitsAlone(solution.model, stop, anywhere.lane)) return anywhere;
    const { routes } = solution.fleets[nearby[random.below(nearby.length)]!]!;
    return routes[random.below(routes.length)];
  }

  private removeString(through: number, route: Route, longest: number): void {
    const { solution, random } = this;
    const { next, previous } = solution;
    const size = route.size + route.lane.anchors.length;
    const length = Math.min(size, 1 + random.below(Math.min(size, longest)));
    let spared = 0;
    if (length > 1 && length < size && random.chance(SPLIT_CHANCE)) {
      do spared++;
      while (length + spared < size && random.chance(SPARED_RUN_GROWTH));
    }

    // Grow the string around its stop, to a random side, and inwards at the ends of the route.
    const span = length + spared;
    let first = through;
    let covered = 1;
    for (let back = random.below(span); back > 0 && previous[first] !== route.head; back--) {
      first = previous[first]!;
      covered++;
    }
    for (let last = through; covered < span; covered++) {
      if (next[last] === route.tail) first = previous[first]!;
      else last = next[last]!;
    }

    this.cuts[route.lane.index] = previous[first]!;
    const sparedFrom = 1 + random.below(length - 1);
    for (let at = 0, node = first; at < span; at++) {
      const following = next[node]!;
      const isSpared = at >= sparedFrom && at < sparedFrom + spared;
      if (!isSpared && solution.isStop(node)) this.remove(node);
      node = following;
    }
  }

  private inviteOptional(neighbours: Int32Array): void {
    const { roster, random } = this;
    let invitations = random.below(MOST_OPTIONAL_INVITED + 1);
    const share = 0.25 + random.fraction();
    for (let at = 0; at < neighbours.length && invitations > 0; at++) {
      if (!roster.isWaiting(neighbours[at]!) || !random.chance(share)) continue;
      this.invite(neighbours[at]!);
      invitations--;
    }
  }

  private inviteWaiting(neighbours: Int32Array): void {
    const { roster, random } = this;
    let invitations = random.below(MOST_WAITING_INVITED + 1);
    const offset = random.below(neighbours.length);
    for (let at = 0; at < neighbours.length && invitations > 0; at++) {
      const stop = neighbours[(at + offset) % neighbours.length]!;
      if (!roster.isWaiting(stop)) continue;
      this.invite(stop);
      invitations--;
    }
  }
}
