import { expect, test } from 'vitest';
import { readNative } from '../../shared/formats/native.ts';
import { solveInTime } from '../../shared/runs/solve-in-time.ts';
import { solve } from '../../shared/solver/index.ts';
import { fieldProblem } from '../bench/field-problem.ts';
import { slowToPlan } from '../support/times.ts';

const field = fieldProblem({ appointments: 120, resources: 6, days: 3 }, 1);
const ample = { inAllMs: 3_600_000, perStepMs: 3_600_000 };

test('a first plan that never yields is given up, and the next problem is solved as ever', async () => {
  const { problem } = readNative(slowToPlan);
  expect(await solveInTime(problem, { seconds: 0 }, { ...ample, perStepMs: 50 })).toBeUndefined();

  const options = { iterations: 500, seed: 3 };
  const plan = await solveInTime(field, options, ample);
  expect(plan?.visits).toEqual(solve(field, options).visits);
});

test('a search of short steps is given up at the deadline', async () => {
  expect(await solveInTime(field, { seconds: 3600 }, { ...ample, inAllMs: 300 })).toBeUndefined();
});

test('a fault of the search is not taken for slowness', async () => {
  await expect(solveInTime({ ...field, resources: undefined }, {}, ample)).rejects.toThrow(
    TypeError,
  );
});
