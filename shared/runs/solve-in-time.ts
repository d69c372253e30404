import { setImmediate as yieldToEvents, setTimeout as sleep } from 'node:timers/promises';
import { createContext, runInContext } from 'node:vm';
import type { Plan } from '../domain/plan.ts';
import type { Problem } from '../domain/problem.ts';
import { createSearch, type SolveOptions } from '../solver/index.ts';

// API Gateway hangs up after 29 seconds. On one machine all calls share a thread, so a call may
// still have to wait out one step of another's after its own deadline.
const SEARCH_ENDS_MS = 18_000;
const DEADLINE_MS = 23_000;
const LONGEST_STEP_MS = 5000;
/** After a step longer than this, all searches on the thread pause this long for other calls. */
const REST_MS = 250;
const SECONDS_BETWEEN_YIELDS = 0.02;
const TIMED_OUT = 'ERR_SCRIPT_EXECUTION_TIMEOUT';

let restEndsAt = 0;

/**
 * A plan for a caller who has waited since `askedAt`, or nothing if there is none in time. A
 * search's budget leaves out its first plan and its finish, and no size tells how long those take
 * where much work is tied together.
 */
export async function solveInTime(
  problem: Problem,
  options: SolveOptions,
  askedAt: number,
): Promise<Plan | undefined> {
  const step = stepsUntil(askedAt + DEADLINE_MS);
  try {
    const search = await step(() => createSearch(problem, options));
    while (!search.done && Date.now() < askedAt + SEARCH_ENDS_MS) {
      await step(() => search.runFor(SECONDS_BETWEEN_YIELDS));
    }
    return await step(() => search.plan());
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === TIMED_OUT) return undefined;
    throw error;
  }
}

/** A step that is stopped throws, and leaves whatever it worked on unfit for use. */
function stepsUntil(deadline: number) {
  const context = createContext();
  return async <Result>(work: () => Result): Promise<Result> => {
    await yieldToEvents();
    while (performance.now() < restEndsAt) await sleep(restEndsAt - performance.now());
    const timeout = Math.min(LONGEST_STEP_MS, deadline - Date.now());
    if (timeout <= 0) throw Object.assign(new Error('No time is left.'), { code: TIMED_OUT });
    const began = performance.now();
    try {
      // A script's timeout stops even code that never yields.
      return runInContext('work()', Object.assign(context, { work }), { timeout }) as Result;
    } finally {
      if (performance.now() - began > REST_MS) restEndsAt = performance.now() + REST_MS;
    }
  };
}
