import { expect, test } from 'vitest';
import { defaultPolicy } from '../../shared/domain/policy.ts';
import { keepingOwedWork } from '../../shared/runs/owed-work.ts';

/** The priorities of a promise that stands outside its shift, and then of the other work. */
function prioritiesBeside(...others: number[]) {
  const shifts = [{ start: 0, end: 1000, startPlace: 0, endPlace: 0 }];
  const work = { place: 0, durationSeconds: 100, windows: [{}], skills: [] };
  const problem = {
    resources: [{ id: 'r', skills: [], efficiency: 1, absences: [], shifts }],
    appointments: [9, ...others].map((priority, index) => ({ id: `a${index}`, ...work, priority })),
    visits: [{ appointmentId: 'a0', resourceId: 'r', start: 2000, end: 2100 }],
    travel: { model: 'matrix', seconds: [[0]] },
    policy: defaultPolicy,
  };
  return keepingOwedWork(problem, new Set(['a0'])).appointments.map(({ priority }) => priority);
}

test('a promise that needs a new place ranks above all other work, which keeps its order', () => {
  expect(prioritiesBeside(2, 5)).toEqual([1, 2, 5]);
  expect(prioritiesBeside(1, 2, 4, 10)).toEqual([1, 2, 3, 4, 10]);
  expect(prioritiesBeside(1, 2, 3, 4, 5, 6, 7, 8, 9, 10).slice(-3)).toEqual([9, 10, 10]);
});
