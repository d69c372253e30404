import { describe, expect, it } from 'vitest';
import { checkSchedule } from '../../shared/domain/rules/check.ts';
import { createSearch, solve } from '../../shared/solver/index.ts';
import { fieldProblem } from '../bench/field-problem.ts';

const tight = fieldProblem({ appointments: 120, resources: 12, days: 2 }, 1);
const options = { iterations: 6400 };
const ONE_BATCH = 1e-9;

const countPlaced = ({ sequences }) => sequences.flat().length;

/** Stops at a moment when all work has been fitted in, and some of it is parked. */
function searchUntilParked() {
  const search = createSearch(tight, options);
  while (!search.done) {
    search.runFor(ONE_BATCH);
    const { current, best } = search.checkpoint().annealer;
    if (countPlaced(current) < countPlaced(best)) return search;
  }
  throw new Error('Nothing was ever parked.');
}

describe('a search that has parked a stop', () => {
  it('still answers with all the work, validly placed', () => {
    const search = searchUntilParked();
    for (const visits of [search.plan().visits, search.visits(), search.currentVisits()]) {
      expect(visits).toHaveLength(120);
      expect(checkSchedule(tight, visits)).toEqual([]);
    }
  });

  it('resumes from a checkpoint as if it had not stopped', () => {
    const checkpoint = JSON.parse(JSON.stringify(searchUntilParked().checkpoint()));
    expect(solve(tight, { ...options, checkpoint }).visits).toEqual(solve(tight, options).visits);
  });

  it('has every stop back in by the end', () => {
    const search = searchUntilParked();
    search.runFor(Infinity);
    expect(countPlaced(search.checkpoint().annealer.current)).toBe(120);
  });
});
