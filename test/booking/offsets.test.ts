import { expect, test } from 'vitest';
import { follows, parseOffset } from '../../shared/booking/offsets.ts';
import { splitType } from '../../shared/booking/show-offer.ts';
import { bookingSettingsSchema } from '../../shared/domain/booking-settings.ts';
import { atTimeOfDay, DAY, HOUR } from '../../shared/domain/time.ts';

const { bands } = bookingSettingsSchema.parse({});
const openings = ['2030-01-01', '2030-01-02'].flatMap((date) =>
  bands.map(({ name, type, start, end }) => ({
    date,
    band: name,
    bandType: type,
    start: atTimeOfDay(date, start, 'UTC'),
    end: atTimeOfDay(date, end, 'UTC'),
  })),
);

test.each([
  ['+1(halfDay)', 'morning', ['1 afternoon']],
  ['+1(halfDay)', 'afternoon', []],
  ['+2(halfDay)', 'night', ['1 afternoon']],
  ['>=2(halfDay)', 'morning', ['2 morning', '2 afternoon']],
  ['>=2(halfDay)', 'afternoon', ['2 afternoon']],
  ['+1', 'evening', ['2 night', '2 morning', '2 afternoon', '2 evening']],
  ['>=2', 'night', []],
])('%s after the %s', (offset, band, expected) => {
  const before = openings.find((each) => each.band === band)!;
  const allowed = openings.filter((each) => follows(each, before, parseOffset(offset), bands));
  expect(allowed.map((each) => `${each.date.at(-1)} ${each.band}`)).toEqual(expected);
});

test.each([
  [[0, 1], 'contiguous'],
  [[1, 4], 'consecutive'],
  [[0, 4], 'nonConsecutive'],
])('parts on days %j of someone who is off on days 2 and 3 are %s', (days, type) => {
  const on = (day: number) => ({ start: day * DAY, end: day * DAY + HOUR });
  expect(splitType(days.map(on), [0, 1, 4].map(on), 'UTC')).toBe(type);
});
