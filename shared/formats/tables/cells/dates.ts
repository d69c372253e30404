import { addDays } from '../../../domain/time.ts';
import { quote, textOf, Unreadable, type Cell } from '../table.ts';
import { expected, spelling, type CellType, type Context, type Conventions } from './context.ts';
import { daysText, twoDigits } from './serials.ts';
import { parseTime } from './times.ts';

const months =
  'january february march april may june july august september october november december'.split(
    ' ',
  );

const weekday = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;

const yearFirst = /^(?<year>\d{4})([-/.]?)(?<month>\d\d|\d(?=\D))\2(?<day>\d\d?)(?!\d)/;
const dayThenName =
  /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[- /]?(?:of )?(?<month>[a-z]{3,9})\.?,?[- /]?(?<year>\d{4}|\d\d)(?![\d:])/;
const nameThenDay =
  /^(?<month>[a-z]{3,9})\.?[- ](?<day>\d\d?)(?:st|nd|rd|th)?(?:, ?|[- ])(?<year>\d{4}|\d\d)(?![\d:])/;
const figures = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?!\d)/;

const timeWithOffset = /^(.*?) ?(?:(z|utc|gmt)|(?:utc|gmt)?([+-])(\d\d?):?(\d\d)?)?$/;

function prepare(cell: Cell): string {
  const text = spelling(textOf(cell)).toLowerCase().replace(weekday, '');
  const isSerial = /^[3-6]\d{4}([.,]\d+)?$/.test(text);
  return isSerial ? daysText(Number(text.replace(',', '.'))).toLowerCase() : text;
}

/** The date that the text begins with, and what follows it. */
function splitDate(text: string, context: Context): { date?: string; rest: string } {
  const named = yearFirst.exec(text) ?? dayThenName.exec(text) ?? nameThenDay.exec(text);
  const match = named ?? figures.exec(text);
  if (!match) return { date: context.date, rest: text };
  const { year = '', month = '', day = '' } = named?.groups ?? orderFigures(match, context);
  const monthNumber = Number(month) || months.findIndex((name) => name.startsWith(month)) + 1;
  const date = `${year.padStart(4, '20')}-${twoDigits(monthNumber)}-${twoDigits(day)}`;
  if (Number.isNaN(Date.parse(date)) || addDays(date, 0) !== date) {
    const order = !named && context.dateOrder ? ` in the order ${context.dateOrder}` : '';
    throw new Unreadable(`There is no date ${quote(match[0])}${order}`);
  }
  return { date, rest: text.slice(match[0].length).replace(/^(t|,? (at |- )?)/, '') };
}

function orderFigures([text, first, mark, second, last]: RegExpExecArray, context: Context) {
  // Nobody who writes dates with dots puts the month first.
  const usual = mark === '.' || Number(first) === Number(second) ? 'dmy' : undefined;
  const order = context.dateOrder ?? evidentOrder(first, second) ?? usual;
  if (order === 'dmy') return { day: first, month: second, year: last };
  if (order === 'mdy') return { month: first, day: second, year: last };
  if (order === 'ymd') return { year: first, month: second, day: last };
  throw new Unreadable(
    `In ${quote(text)} either the day or the month may come first, and the file's other dates do not settle it. Give the option dateOrder as "dmy" or "mdy"`,
  );
}

function evidentOrder(first?: string, second?: string): Conventions['dateOrder'] {
  if (Number(first) > 12) return 'dmy';
  return Number(second) > 12 ? 'mdy' : undefined;
}

function clues(texts: string[]): Conventions[] {
  return texts.map((text) => {
    const [, first, , second] = figures.exec(prepare(text)) ?? [];
    return { dateOrder: evidentOrder(first, second) };
  });
}

/** ISO 8601, with an offset only if the cell has one. A date alone stands for one of its ends. */
function instant(side: 'start' | 'end'): CellType<string> {
  return {
    read(cell, context) {
      const { date, rest } = splitDate(prepare(cell), context);
      const [, typed = '', utc, sign, hours = '', minutes = '00'] = timeWithOffset.exec(rest) ?? [];
      const time = rest ? parseTime(typed) : { start: '00:00:00', end: '24:00:00' }[side];
      if (!date || !time) throw expected('a date such as 2027-01-20 or 2027-01-20 08:00', cell);
      const offset = sign ? `${sign}${twoDigits(hours)}:${minutes}` : utc ? 'Z' : '';
      const local = time === '24:00:00' ? `${addDays(date, 1)}T00:00:00` : `${date}T${time}`;
      return local + offset;
    },
    clues,
  };
}

export const startTime = instant('start');
export const endTime = instant('end');

export const day: CellType<string> = {
  read(cell, context) {
    const { date, rest } = splitDate(prepare(cell), { ...context, date: undefined });
    if (date && (!rest || parseTime(rest) === '00:00:00')) return date;
    throw expected('a date without a time, such as 2027-01-20', cell);
  },
  clues,
};
