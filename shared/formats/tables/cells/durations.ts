import { sum } from '../../../domain/lists.ts';
import { quote, textOf, Unreadable, type Cell } from '../table.ts';
import { expected, spelling, type CellType, type Context } from './context.ts';
import { number, parseNumber, parseSmallNumber } from './numbers.ts';

const minutesIn = { days: 1440, hours: 60, minutes: 1, seconds: 1 / 60 };

type Unit = keyof typeof minutesIn;

export const unitSpellings: Record<Unit, string[]> = {
  days: ['days', 'day', 'd'],
  hours: ['hours', 'hour', 'hrs', 'hr', 'h', 'std'],
  minutes: ['minutes', 'minute', 'mins', 'min', 'm'],
  seconds: ['seconds', 'second', 'secs', 'sec', 's'],
};

const amountWithUnit = Object.values(unitSpellings).map(
  (spellings) => `(?:(\\d[\\d.,]*|[.,]\\d+) ?(?:${spellings.join('|')})\\.?(?:,? (?:and )?)?)?`,
);
const inWords = new RegExp(`^${amountWithUnit.join('')}$`);

/** Whole minutes, from 90, 1:30, 1.5 h, 1h30, "1 hour 30 minutes" or PT1H30M. */
export function duration(headingUnit?: Unit): CellType<number> {
  return {
    read(cell, context) {
      const text = spelling(textOf(cell)).toLowerCase();
      const amount = typeof cell === 'number' ? cell : parseNumber(text, context);
      if (amount === undefined) return Math.round(spelledMinutes(text, cell, context));
      const unit = headingUnit ?? context.durationUnit;
      if (unit) return unit === 'minutes' ? amount : Math.round(amount * minutesIn[unit]);
      throw new Unreadable(
        `${quote(cell)} may be minutes or hours. Give the option durationUnit as "minutes" or "hours"`,
      );
    },
    clues(texts) {
      const amounts = texts.flatMap((text) => parseSmallNumber(spelling(text)) ?? []);
      // Few jobs take fifteen hours, and few take under fifteen minutes.
      const areMinutes = amounts.filter((amount) => amount >= 15).length * 2 >= amounts.length;
      const marks = number.clues?.(texts) ?? [];
      return !headingUnit && areMinutes ? [...marks, { durationUnit: 'minutes' }] : marks;
    },
  };
}

function spelledMinutes(text: string, cell: Cell, context: Context): number {
  const words = text
    .replace(/^p(?:(\d+d)|(?=t))t?/, '$1')
    .replace(/^(\d+):([0-5]\d)(?::([0-5]\d))?(?: ?h(?:rs?)?)?$/, '$1h$2m0$3s')
    .replace(/(h ?[0-5]?\d)$/, '$1m');
  const [match, ...amounts] = inWords.exec(words) ?? [];
  const minutes = sum(
    Object.values(minutesIn).map(
      (size, index) => size * (parseNumber(amounts[index] ?? '0', context) ?? NaN),
    ),
  );
  if (!match || Number.isNaN(minutes)) throw expected('a duration such as 90, 1:30 or 1.5 h', cell);
  return minutes;
}
