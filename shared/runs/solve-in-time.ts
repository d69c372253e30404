import { setImmediate as yieldToEvents } from 'node:timers/promises';
import { createContext, runInContext } from 'node:vm';
import type { Plan } from '../domain/plan.ts';
import type { Problem } from '../domain/problem.ts';
import { createSearch, type SolveOptions } from '../solver/index.ts';

export interface TimeLimits {
  inAllMs: number;
  /** On one machine, all other calls wait while a step has the thread. */
  perStepMs: number;
}

const SECONDS_BETWEEN_YIELDS = 0.02;

/**
 * The plan, or nothing if it is not there in time. A search's own budget leaves out its first plan
 * and its finish, and no size tells how long those take where much work is tied together.
 */
export async function solveInTime(
  problem: Problem,
  options: SolveOptions,
  { inAllMs, perStepMs }: TimeLimits,
): Promise<Plan | undefined> {
  const deadline = performance.now() + inAllMs;
  // A script's timeout stops even code that never yields. The search is then thrown away.
  const context = createContext();
  function step<Result>(work: () => Result): Result {
    const timeout = Math.max(1, Math.floor(Math.min(perStepMs, deadline - performance.now())));
    return runInContext('work()', Object.assign(context, { work }), { timeout }) as Result;
  }

  try {
    const search = step(() => createSearch(problem, options));
    while (!search.done) {
      step(() => search.runFor(SECONDS_BETWEEN_YIELDS));
      await yieldToEvents();
    }
    return step(() => search.plan());
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return undefined;
    throw error;
  }
}
