import { expect, it } from 'vitest';
import type { Objective } from '../../../shared/domain/problem-policy.ts';
import { scoreSchedule } from '../../../shared/domain/rules/score.ts';
import {
  appointment,
  at,
  between,
  problem,
  resource,
  shift,
  visit,
} from '../../solver/fixtures.ts';

const gas = (level: number) => [{ id: 'gas', level }];
const breaks = [{ durationSeconds: at(0.5), earliestStart: at(12), latestStart: at(13) }];

// Ana drives 15 min to a, on to b and c, and 45 min home, arriving at 16:45. Ben does nothing.
const visits = [visit('a', 9), visit('b', 11), visit('c', 15)];
const day = problem(
  [
    appointment('a', {
      place: 1,
      due: at(9),
      dueIsSoft: true,
      latenessRate: 3,
      skills: gas(1),
      customerId: 'x',
      setup: { seconds: at(0.5), code: 'red', number: 10 },
    }),
    appointment('b', {
      place: 1,
      region: 'docks',
      tags: ['heavy'],
      preferredResourceIds: ['ben'],
      setup: { seconds: 0, code: 'red', number: 14 },
    }),
    appointment('c', {
      place: 3,
      due: at(14),
      dueIsSoft: true,
      customerId: 'x',
      arrivalWindow: between(14, 16),
      ranking: { hot: true },
    }),
    appointment('out', { place: 9, ranking: { hot: true } }),
  ],
  {
    resources: [
      resource('ana', {
        skills: gas(3),
        localKnowledge: { regions: { docks: 4 } },
        costs: { perHour: 10, perOvertimeHour: 4, perDay: 100 },
        shifts: [shift(8, 16, { overtimeSeconds: at(1), breaks })],
      }),
      resource('ben'),
    ],
    visits: [visit('b', 9), visit('a', 10), visit('c', 12, 13, 'ben'), visit('out', 14)],
  },
);
const tagRules = [
  { appointmentTag: 'heavy', resourceTag: 'van', effect: 'prefer' as const, weight: 2.5 },
];

const UNITS: Record<Objective, number> = {
  travel: 90,
  distance: 60,
  asSoonAsPossible: 1 + 3 + 1,
  lateness: 3 * 1 + 2,
  worstLateness: 2,
  overtime: 0.75,
  idle: 1 + 2,
  balance: 100 * 2 * 8 * (3 / 16) ** 2,
  fewestResources: 1,
  preferredResource: 1,
  skillLevel: 2,
  localKnowledge: 6,
  tagRules: 2.5,
  sameSite: 1,
  sameCustomer: 2,
  laborCost: 10 * (3 + 0.5 + 1.5) + 4 * 0.75 + 100,
  stability: 3,
};

it.each(Object.entries(UNITS))('measures %s as %d', (name, units) => {
  const weighted = { ...day, policy: { rules: {}, objectives: { [name]: 2 }, tagRules } };
  expect(scoreSchedule(weighted, visits)).toMatchObject({
    objectives: { [name]: 2 * units },
    cost: 2 * units,
  });
});

it.each([
  [{ hot: 1 }, 1 + 32],
  [{ sameSetup: 1 }, 1],
  [{ nearestSetup: 1 }, 4],
])('prices the ranking %j at %d', (ranking, cost) => {
  const ranked = { ...day, policy: { rules: {}, objectives: {}, ranking } };
  expect(scoreSchedule(ranked, visits)).toMatchObject({ objectives: { ranking: cost }, cost });
});
