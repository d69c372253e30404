import type { Problem, Visit } from '../../domain/problem.ts';
import type { Spent } from '../budget.ts';
import { createSearch } from '../index.ts';
import { partOf, type Part } from './partition.ts';

/** One thread's share of one round. */
export interface Assignment {
  current: Visit[];
  /** Absent when every thread searches the whole problem. */
  part?: Part;
  seed: number;
  totalSeconds: number;
  stepCost: number;
  /** Of the whole search by the end of the last round, so that the annealing carries on. */
  spent: Spent;
  /** How long to search, once the part is compiled. */
  seconds: number;
}

export interface RoundResult {
  /** Where the annealing stands, which is often worse than the best. */
  current: Visit[];
  best: Visit[];
  iterations: number;
  searchSeconds: number;
  converged: boolean;
}

const SECONDS_BETWEEN_LOOKS = 0.05;
/** A round that ends with stops parked for good is lost, so its last part brings them back. */
const PARKING_SHARE = 0.8;

/** With a part, the result holds only the visits that are that part's to place. */
export function searchRound(
  whole: Problem,
  { current, part, seed, totalSeconds, stepCost, spent, seconds }: Assignment,
  isInterrupted: () => boolean,
): RoundResult {
  const problem = part ? partOf(whole, current, part) : whole;
  const options = {
    seed,
    seconds: totalSeconds,
    stepCost,
    startFrom: current,
    alreadySpent: spent,
    stopsInAll: part && whole.appointments.length,
  };
  const search = createSearch(problem, options);
  const began = performance.now();
  const elapsed = () => (performance.now() - began) / 1000;
  while (!search.done && !isInterrupted() && elapsed() < seconds) {
    if (elapsed() > PARKING_SHARE * seconds) search.closeParking();
    search.runFor(Math.min(SECONDS_BETWEEN_LOOKS, seconds - elapsed()));
  }
  const searchSeconds = elapsed();

  const checkpoint = search.checkpoint();
  const ownIds = part && new Set(part.appointmentIds);
  const own = (visits: Visit[]) => visits.filter((v) => ownIds?.has(v.appointmentId) ?? true);
  return {
    current: own(search.currentVisits()),
    best: own(search.visits()),
    iterations: checkpoint.spent.iterations - spent.iterations,
    searchSeconds,
    converged: search.done && checkpoint.spent.seconds < totalSeconds,
  };
}
