import type { Plan } from '../domain/plan.ts';

export const DEFAULT_SECONDS = 5;

export interface Limits {
  seconds?: number;
  iterations?: number;
  /** Joins an annealing this far in, as a thread does that is given part of a larger problem. */
  alreadySpent?: Spent;
  /** The size of that larger problem, by which convergence is then judged. */
  stopsInAll?: number;
}

export interface Spent {
  seconds: number;
  iterations: number;
}

/** How long a search goes on, and how far along it is. */
export class Budget {
  readonly spent: Spent;
  private readonly seconds: number;
  private readonly iterations: number;
  private readonly converged: number;

  constructor(limits: Limits, stopCount: number, spent: Spent) {
    this.spent = { ...(spent.iterations > 0 ? spent : (limits.alreadySpent ?? spent)) };
    this.iterations = limits.iterations ?? Infinity;
    this.seconds = limits.seconds ?? (limits.iterations === undefined ? DEFAULT_SECONDS : Infinity);
    this.converged = iterationsToConverge(limits.stopsInAll ?? stopCount);
  }

  get iterationsLeft(): number {
    return Math.min(this.iterations, this.converged) - this.spent.iterations;
  }

  get secondsLeft(): number {
    return this.seconds - this.spent.seconds;
  }

  get stoppedBy(): Plan['search']['stoppedBy'] | undefined {
    if (this.spent.iterations >= this.iterations) return 'iterations';
    if (this.spent.iterations >= this.converged) return 'converged';
    return this.spent.seconds >= this.seconds ? 'time' : undefined;
  }

  get progress(): number {
    return this.stoppedBy ? 1 : Math.max(this.shareOfIterations, this.spent.seconds / this.seconds);
  }

  /**
   * How far the annealing has got. Under an iteration limit the clock has no say in the first half
   * of the time, so the plan is reproducible unless time runs short.
   */
  get cooling(): number {
    if (this.iterations === Infinity) return this.progress;
    return Math.max(this.shareOfIterations, (2 * this.spent.seconds) / this.seconds - 1);
  }

  private get shareOfIterations(): number {
    return this.spent.iterations / Math.min(this.iterations, this.converged);
  }
}

/**
 * The length of annealing beyond which more seldom helps: about 500 iterations for 5 stops, 40,000
 * for 50 and a million for 100. From a few hundred stops on it is out of reach.
 */
function iterationsToConverge(stopCount: number): number {
  return Math.ceil(50 * stopCount + 9 * stopCount ** 2 + (stopCount / 10) ** 6);
}
