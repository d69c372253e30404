import { Refusal } from '../domain/errors.ts';
import type { Plan } from '../domain/plan.ts';
import type { Problem } from '../domain/problem.ts';
import { checkSchedule } from '../domain/rules/check.ts';
import { pinUnmovable } from '../domain/rules/standing.ts';
import type { Settings } from '../domain/settings.ts';
import { readSettings } from '../records/settings.ts';
import { solveInTime } from '../runs/solve-in-time.ts';
import type { Store } from '../store/store.ts';

// The caller is waiting, and API Gateway hangs up after 29 seconds.
const routingSeconds = 8;
const searchSeconds = 8;

/** The settings, with estimates in place of any road times that are slow to come. */
export async function readPromptSettings(store: Store): Promise<Settings> {
  const { travel, ...settings } = await readSettings(store);
  const osrm = travel.osrm && {
    ...travel.osrm,
    budgetSeconds: Math.min(travel.osrm.budgetSeconds, routingSeconds),
  };
  return { ...settings, travel: { ...travel, osrm, fallback: 'straightLine' } };
}

/** A plan that the checker has passed. */
export async function solvePromptly(posed: Problem, askedAt: number): Promise<Plan> {
  const problem = pinUnmovable(posed);
  const plan = await solveInTime(problem, { seconds: searchSeconds }, askedAt);
  if (!plan) {
    throw new Refusal(
      'TOO_LARGE',
      'This took too long to plan within a call. Send less at a time.',
    );
  }
  const [violation] = checkSchedule(problem, plan.visits);
  if (violation) throw new Error(`The plan breaks a rule: ${violation.message}`);
  return plan;
}
