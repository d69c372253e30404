import { quote, textOf, Unreadable, type Cell } from '../table.ts';
import { expected, spelling, type CellType, type Context, type Conventions } from './context.ts';

const notations = {
  point: /^[+-]?(\d*|[1-9]\d{0,2}([, '’]\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?(e[+-]?\d+)?$/i,
  comma: /^[+-]?(\d*|[1-9]\d{0,2}([. '’]\d{3})+)(,\d*)?(e[+-]?\d+)?$/i,
};

/** What the text comes to with each decimal mark. It is NaN where that mark cannot be meant. */
function readings(text: string): { point: number; comma: number } {
  const value = (mark: 'point' | 'comma', digits: string) =>
    /\d/.test(text) && notations[mark].test(text) ? Number(digits) : NaN;
  return {
    point: value('point', text.replaceAll(/[, '’]/g, '')),
    comma: value('comma', text.replaceAll(/[. '’]/g, '').replace(',', '.')),
  };
}

export function parseNumber(text: string, { decimalMark }: Context): number | undefined {
  const both = readings(text);
  const { point, comma } = both;
  if (!Number.isFinite(point)) return Number.isFinite(comma) ? comma : undefined;
  if (!Number.isFinite(comma) || point === comma) return point;
  if (decimalMark) return both[decimalMark];
  throw new Unreadable(
    `${quote(text)} is ${point} with a decimal point and ${comma} with a decimal comma. Give the option decimalMark as "point" or "comma"`,
  );
}

/** For amounts that never reach a thousand, where either mark can only be the decimal one. */
export function parseSmallNumber(text: string): number | undefined {
  return parseNumber(text, { decimalMark: text.includes(',') ? 'comma' : 'point' });
}

function markClues(texts: string[]): Conventions[] {
  return texts.flatMap((text): Conventions | [] => {
    const { point, comma } = readings(withoutCurrency(text));
    if (Number.isNaN(point) === Number.isNaN(comma)) return [];
    return { decimalMark: Number.isNaN(comma) ? 'point' : 'comma' };
  });
}

function withoutCurrency(text: string): string {
  return minusFirst(spelling(text).replaceAll(/ ?(\p{Sc}|\b(USD|EUR|GBP|CHF|CAD|AUD)\b) ?/gu, ''));
}

/** Accounts write -5 as (5) or 5-. */
function minusFirst(text: string): string {
  return text.replace(/^\((.+)\)$|^(.+)-$/, '-$1$2');
}

function numeric(what: string, parse: (text: string, context: Context) => number | undefined) {
  return (cell: Cell, context: Context): number => {
    const value = typeof cell === 'number' ? cell : parse(spelling(textOf(cell)), context);
    if (value === undefined) throw expected(what, cell);
    return value;
  };
}

export const number: CellType<number> = {
  read: numeric('a number', (text, context) => parseNumber(withoutCurrency(text), context)),
  clues: markClues,
};

/** Such as 1.25 or 125%. */
export const ratio: CellType<number> = {
  read: numeric('a number such as 1.25', (text) => {
    const value = parseSmallNumber(text.replace(/ ?%$/, ''));
    return value && text.endsWith('%') ? value / 100 : value;
  }),
};

const sexagesimal =
  /^(-?)(\d+) ?° ?(\d+(?:[.,]\d+)?) ?['′’] ?(?:(\d+(?:[.,]\d+)?) ?(?:["”]|''|′′))?$/;

/** Such as -118.24, 118,24° W or 118°14'24"W. */
function degrees(positive: string, negative: string): CellType<number> {
  const hemisphere = new RegExp(`^[${positive}${negative}] ?| ?[${positive}${negative}]$`, 'i');
  return {
    read: numeric('degrees such as 34.05', (text) => {
      const figures = minusFirst(text.replace(hemisphere, ''));
      const [, minus, ...parts] = sexagesimal.exec(figures) ?? [];
      const [whole, minutes = 0, seconds = 0] = parts.map((part) => parseSmallNumber(part ?? '0'));
      const value =
        whole === undefined
          ? parseSmallNumber(figures.replace(/ ?°$/, ''))
          : Number(`${minus}${(whole + minutes / 60 + seconds / 3600).toFixed(7)}`);
      const isNegative = hemisphere.exec(text)?.[0].toUpperCase().includes(negative);
      return value && isNegative ? -Math.abs(value) : value;
    }),
    clues: (texts) =>
      texts
        .filter((text) => /\d[.,]\d/.test(text))
        .map((text) => ({ decimalMark: text.includes(',') ? 'comma' : 'point' })),
  };
}

export const latitude = degrees('N', 'S');
export const longitude = degrees('E', 'W');
