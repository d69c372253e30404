import type { Budget } from './budget.ts';
import type { Solution } from './solution.ts';

/** Temperatures, as multiples of the cost of a typical step. */
const HOTTEST = 1.8;
const COLDEST = 0.065;
/** In this last share of the cooling, the temperature drops on to a tenth of the coldest. */
const QUENCH = 0.11;
/** A search with fewer iterations for each stop starts cooler: it could not repair the damage. */
const ITERATIONS_PER_STOP_FOR_FULL_HEAT = 300;

/** An annealing is repeated if there is time for this many iterations for each pair of stops. */
const AMPLE_ITERATIONS_PER_PAIR = 4.5;
const SHORTEST_ANNEALING = 20_000;
const MOST_ANNEALINGS = 4;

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
 * How far the present annealing has got. A small problem gains more from several short annealings
 * than from one long one, which may settle on the wrong number or shape of routes.
 */
export function phaseOf(stopCount: number, { cooling, spent }: Budget): Phase {
  const expectedIterations = cooling > 0 ? spent.iterations / cooling : 0;
  const ample = Math.max(SHORTEST_ANNEALING, AMPLE_ITERATIONS_PER_PAIR * stopCount ** 2);
  const count = Math.min(MOST_ANNEALINGS, Math.max(1, Math.floor(expectedIterations / ample)));
  return { cooling: (cooling * count) % 1, iterations: expectedIterations / count };
}

export function temperature(stepCost: number, stopCount: number, phase: Phase): number {
  const { cooling, iterations } = phase;
  const amplePace = ITERATIONS_PER_STOP_FOR_FULL_HEAT * stopCount;
  const heat = iterations >= amplePace ? 1 : Math.sqrt(iterations / amplePace);
  const hottest = Math.max(COLDEST, HOTTEST * heat);
  const quench = Math.min(1, Math.max(0.1, (1 - cooling) / QUENCH));
  return quench * stepCost * hottest * (COLDEST / hottest) ** cooling;
}
