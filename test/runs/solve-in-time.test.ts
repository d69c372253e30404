import { expect, test } from 'vitest';
import { solvePromptly } from '../../shared/adapters/prompt-solving.ts';
import { checkSchedule } from '../../shared/domain/rules/check.ts';
import { readNative } from '../../shared/formats/native.ts';
import { solveInTime } from '../../shared/runs/solve-in-time.ts';
import { solve } from '../../shared/solver/index.ts';
import { fieldProblem } from '../bench/field-problem.ts';
import { slowToPlan } from '../support/times.ts';

const field = fieldProblem({ appointments: 120, resources: 6, days: 3 }, 1);
const secondsAgo = (seconds: number) => Date.now() - seconds * 1000;

test('a step that does not yield is stopped in the middle', async () => {
  const stuck = {
    ...field,
    get appointments(): never {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20_000);
      throw new Error('It was not stopped.');
    },
  };
  expect(await solveInTime(stuck, {}, secondsAgo(22.8))).toBeUndefined();
});

test('a slow first plan is given up, and the next problem is solved as ever', async () => {
  const { problem } = readNative(slowToPlan);
  expect(await solveInTime(problem, { seconds: 0 }, secondsAgo(22.9))).toBeUndefined();

  const options = { iterations: 500, seed: 3 };
  const plan = await solveInTime(field, options, Date.now());
  expect(plan?.visits).toEqual(solve(field, options).visits);
});

test('a search that began late ends early, with the plan that it has', async () => {
  const plan = await solveInTime(field, { seconds: 3600 }, secondsAgo(17.8));
  expect(plan?.search.stoppedBy).toBe('time');
  expect(checkSchedule(field, plan.visits)).toEqual([]);
});

test('an adapter, which has no run to fall back on, refuses once its time is up', async () => {
  await expect(solvePromptly(field, secondsAgo(23))).rejects.toMatchObject({ code: 'TOO_LARGE' });
});

test('a fault of the search is not taken for slowness', async () => {
  const broken = { ...field, resources: undefined };
  await expect(solveInTime(broken, {}, Date.now())).rejects.toThrow(TypeError);
});
