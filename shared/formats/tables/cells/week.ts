import { unique } from '../../../domain/lists.ts';
import { textOf } from '../table.ts';
import { expected, spelling, type CellType } from './context.ts';
import { hoursBetween } from './times.ts';

const names = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'];
const week = names.map((name) => name.slice(0, 3));

export const workingWeek = week.slice(0, 5);

function normalize(text: string): string {
  return spelling(text)
    .toLowerCase()
    .replaceAll(/ ?(-|\b(?:to|through|thru)\b) ?/g, '-');
}

function parseDays(text: string): string[] {
  const ranges = normalize(text)
    .replace(/weekdays?/, 'mon-fri')
    .replace(/weekends?/, 'sat-sun')
    .replace(/daily|every ?day/, 'mon-sun')
    .split(/[ ,;/|&+.:]+|\band\b/)
    .filter(Boolean);
  const numberOf = (word: string) => {
    const [name, other] = names.filter((each) => each.startsWith(word));
    if (!name || other) throw expected('days such as Mon-Fri or Mon, Wed, Sat', text);
    return names.indexOf(name);
  };
  return unique(
    ranges.flatMap((range) => {
      const [first = 0, last = first] = range.split('-').map(numberOf);
      return [...week, ...week].slice(first, (last < first ? last + 7 : last) + 1);
    }),
  );
}

export const weekdays: CellType<string[]> = { read: (cell) => parseDays(textOf(cell)) };

interface Stretch {
  days?: string[];
  start: string;
  end: string;
}

/** Such as "Mon-Fri 8:00-12:00, 13:00-17:00; Sat 9am-1pm". Days hold until others are named. */
export const weeklyHours: CellType<Stretch[]> = {
  read(cell) {
    let days: string[] | undefined;
    return textOf(cell)
      .split(/[;|\n]|(?<=\d|[\d ][ap]m),/i)
      .filter((part) => part.trim())
      .map((part) => {
        const [, named, from, to] = /^(\D*)(\d[^-]*)-([^-]+)$/.exec(normalize(part)) ?? [];
        if (!from || !to) throw expected('hours such as Mon-Fri 08:00-17:00', cell);
        if (named) days = parseDays(named);
        return { days, ...hoursBetween(from, to) };
      });
  },
};

export function writeWeeklyHours(hours: Required<Stretch>[]): string {
  return hours.map(({ days, start, end }) => `${writeDays(days)} ${start}-${end}`).join('; ');
}

function writeDays(days: string[]): string {
  const isRange = days.length > 2 && week.join().includes(days.join());
  return isRange ? `${days[0]}-${days.at(-1)}` : days.join(' ');
}
