import fc from 'fast-check';
import { expect, test } from 'vitest';
import { countTimeChoices, mostTimeChoices } from '../../shared/domain/time-choices.ts';
import { allowedTimes } from '../../shared/solver/model/windows.ts';

const time = fc.nat(20);
const open = fc.option(time, { nil: undefined });
const intervals = fc.option(
  fc.array(
    fc.tuple(time, time).map(([start, length]) => ({ start, end: start + length + 1 })),
    { maxLength: 5 },
  ),
  { nil: undefined },
);
const windows = fc.array(fc.record({ earliestStart: open, latestStart: open, latestEnd: open }));

test('the count is what the solver lists without horizons, and no less with them', () => {
  const property = fc.property(
    fc.record({ windows, accessHours: intervals }),
    intervals,
    (appointment, horizons) => {
      const listed = (horizons) =>
        allowedTimes(appointment, { opening: 0, horizons }, { isFirst: true, isLast: true }).length;
      const count = countTimeChoices(appointment, horizons);
      expect(countTimeChoices(appointment, undefined)).toBe(listed(undefined));
      expect(count).toBeGreaterThanOrEqual(listed(horizons));
      expect(count).toBeLessThanOrEqual(mostTimeChoices(appointment, horizons));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});
