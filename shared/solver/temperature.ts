import type { Budget } from './budget.ts';
import type { Solution } from './solution.ts';

/** Temperatures, as multiples of the cost of a typical step. */
const HOTTEST = 1.8;
const COLDEST = 0.065;
/** Routes take their shape midway, so the cooling is slower there by this share. */
const LINGERING = 0.5;
/** In this last share of the cooling, the temperature drops on to a tenth of the coldest. */
const QUENCH = 0.11;
/** A search with fewer iterations for each stop starts cooler: it could not repair the damage. */
const ITERATIONS_PER_STOP_FOR_FULL_HEAT = 300;

/** An annealing is repeated if there is time for this many iterations for each pair of stops. */
const AMPLE_ITERATIONS_PER_PAIR = 4.5;
const SHORTEST_ANNEALING = 20_000;
const MOST_ANNEALINGS = 4;
/** The share of the search after which its pace is clear. */
const PACE_KNOWN_AT = 0.06;

export interface Phase {
  /** From 0 to 1. */
  cooling: number;
  /** How many this annealing is expected to have in all. */
  iterations: number;
}

/** What it costs, typically, to put one stop in a worse position. It scales the temperature. */
export function typicalStepCost(solution: Solution): number {
  const { routePrices, timePrices } = solution.model;
  let legs = 0;
  let cost = 0;
  for (const route of solution.routes) {
    if (route.size === 0) continue;
    const stops = solution.stopsOf(route);
    const meanSeconds = (route.travelSeconds + route.workSeconds) / route.size;
    legs += route.size + 1;
    cost += route.travelSeconds * routePrices.travelRate + solution.stepCost[route.tail]!;
    for (const stop of stops) {
      const timeRate = timePrices.delayRate[stop]! + timePrices.idleRate;
      cost += solution.stepCost[stop]! + meanSeconds * timeRate;
    }
  }
  // Never zero, so that moves of equal cost are accepted even where nothing has a price.
  return cost / legs || 1;
}

/**
 * How many annealings to make, once the pace is known. A small problem gains more from several short
 * ones than from one long one, which may settle on the wrong number or shape of routes.
 */
export function countAnnealings(stopCount: number, budget: Budget): number | undefined {
  if (budget.cooling < PACE_KNOWN_AT) return undefined;
  const ample = Math.max(SHORTEST_ANNEALING, AMPLE_ITERATIONS_PER_PAIR * stopCount ** 2);
  return Math.min(MOST_ANNEALINGS, Math.max(1, Math.floor(expectedIterations(budget) / ample)));
}

export function phaseOf(budget: Budget, annealings = 1): Phase {
  const cooling = (budget.cooling * annealings) % 1;
  return { cooling, iterations: expectedIterations(budget) / annealings };
}

function expectedIterations({ cooling, spent }: Budget): number {
  return cooling > 0 ? spent.iterations / cooling : 0;
}

export function temperature(stepCost: number, stopCount: number, phase: Phase): number {
  const { cooling, iterations } = phase;
  const amplePace = ITERATIONS_PER_STOP_FOR_FULL_HEAT * stopCount;
  const heat = iterations >= amplePace ? 1 : Math.sqrt(iterations / amplePace);
  const hottest = Math.max(COLDEST, HOTTEST * heat);
  const quench = Math.min(1, Math.max(0.1, (1 - cooling) / QUENCH));
  const fallen = cooling + (LINGERING * Math.sin(2 * Math.PI * cooling)) / (2 * Math.PI);
  return quench * stepCost * hottest * (COLDEST / hottest) ** fallen;
}
