import { expect, it } from 'vitest';
import { compareScores, scoreSchedule } from '../../../shared/domain/rules/score.ts';
import { appointment, at, policy, problem, resource, visit } from '../../solver/fixtures.ts';

const work = problem(
  [
    appointment('urgent', { place: 2, priority: 1, windows: [{ earliestStart: at(10) }] }),
    appointment('a'),
    appointment('b'),
  ],
  { policy: policy({}, { travel: 2, asSoonAsPossible: 10 }) },
);

it('prices travel by the minute and delay by the hour', () => {
  expect(scoreSchedule(work, [visit('a', 8.5), visit('urgent', 12)])).toMatchObject({
    scheduled: 2,
    unscheduled: 1,
    unscheduledByPriority: [0, 0, 0, 0, 1, 0, 0, 0, 0, 0],
    travelSeconds: at(1),
    travelMeters: 40_000,
    delaySeconds: at(2.5),
    objectives: { travel: 120, asSoonAsPossible: 25 },
    cost: 145,
  });
});

it('ranks by priority before count, and by cost last', () => {
  const urgentSoon = scoreSchedule(work, [visit('urgent', 10)]);
  const urgentLate = scoreSchedule(work, [visit('urgent', 12)]);
  const twoOthers = scoreSchedule(work, [visit('a', 8), visit('b', 9)]);
  expect([twoOthers, urgentLate, urgentSoon].sort(compareScores)).toEqual([
    urgentSoon,
    urgentLate,
    twoOthers,
  ]);
});

it('charges the prize of optional work left out, and not its priority', () => {
  const optional = problem([appointment('a', { prize: 7 }), appointment('b', { prize: 30 })]);
  expect(scoreSchedule(optional, [visit('b', 8)])).toMatchObject({
    unscheduled: 1,
    unscheduledByPriority: Array.from({ length: 10 }, () => 0),
    objectives: { prizes: 7 },
    cost: 7,
  });
});

it('prices travel by the hour and the kilometre, on top of the hourly rate', () => {
  const priced = problem([appointment('a', { place: 2 })], {
    resources: [resource('ana', { costs: { perHour: 10, perTravelHour: 3, perKilometer: 0.5 } })],
    policy: policy({}, { travel: 0, laborCost: 1 }),
  });
  expect(scoreSchedule(priced, [visit('a', 9)]).cost).toBe(2 * 10 + 3 + 40 * 0.5);
});
