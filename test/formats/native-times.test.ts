import { expect, it } from 'vitest';
import { readNative } from '../../shared/formats/native.ts';
import { asWindows, daily, piled, tangled, withTimes } from '../support/times.ts';

const without = (rule: string) => ({ policy: { rules: { [rule]: false } } });

function repeated(count: number, fields: object) {
  const problem = withTimes(fields);
  const [one] = problem.appointments;
  const appointments = Array.from({ length: count }, (_, index) => ({ ...one, id: `a${index}` }));
  return { ...problem, appointments };
}

it.each([
  ['as many overlaps as one visit may have', withTimes(tangled(100, 200))],
  ['as many as all may have', repeated(5, { ...tangled(100, 200), parts: 50 })],
  [
    'overlaps with hours that are switched off',
    withTimes(tangled(150, 150), without('accessHours')),
  ],
  [
    'long lists that seldom meet',
    withTimes(
      { windows: asWindows(daily(200)), accessHours: daily(200) },
      { horizons: daily(200) },
    ),
  ],
])('accepts %s', (_name, json) => {
  expect(readNative(json).problem.appointments).toHaveLength(json.appointments.length);
});

it.each([
  [
    withTimes(tangled(100, 201)),
    'appointments[0]: Its windows and access hours overlap in over 20000',
  ],
  [
    withTimes(tangled(1000, 0), { horizons: piled(1000), ...without('accessHours') }),
    'appointments[0]: Its windows, access hours and horizons overlap',
  ],
  [
    withTimes(
      { windows: [{ latestStart: 0 }], accessHours: piled(1000) },
      { horizons: piled(1000), ...without('windows') },
    ),
    'appointments[0]: Its windows, access hours and horizons overlap',
  ],
  [repeated(5, { ...tangled(100, 200), parts: 51 }), 'of all visits overlap in over 5000000'],
])('refuses too many overlaps (case %#)', (json, cause) => {
  expect(() => readNative(json)).toThrow(cause);
});
