import { textOf } from '../table.ts';
import { expected, spelling, type CellType } from './context.ts';
import { twoDigits } from './serials.ts';

const clock =
  /^(\d\d?)(?:[:.h]?([0-5]\d)(?::?([0-5]\d)(?:[.,]\d+)?)?)? ?(?:([ap])\.? ?(?:m\.?)?|h|uhr)?$/;

/** "hh:mm:ss" from 8:30, 08.30, 0830, 8h30, 8am or noon. */
export function parseTime(text: string): string | undefined {
  const typed = text.toLowerCase().replace('noon', '12pm').replace('midnight', '12am');
  const [, hour, minutes = '00', seconds = '00', half] = clock.exec(typed) ?? [];
  if (!hour || (half && Number(hour) > 12)) return undefined;
  const hours = half ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : hour;
  const time = `${twoDigits(hours)}:${minutes}:${seconds}`;
  return time <= '24:00:00' ? time : undefined;
}

/** Kept as typed, because what "5:00" means depends on the time it is paired with. */
export const typedTime: CellType<string> = {
  read(cell) {
    const text = spelling(textOf(cell));
    if (!parseTime(text)) throw expected('a time such as 08:00', cell);
    return text;
  },
};

/** "8-5" is a day's work, while "22:00-06:00" and "8am-5am" run into the next day. */
export function hoursBetween(from: string, to: string): { start: string; end: string } {
  const [start, end] = [from, to].map((text) => parseTime(text)?.slice(0, 5));
  if (!start || !end) throw expected('hours such as 08:00-17:00', `${from}-${to}`);
  const isAfternoon = end <= start && start < '13:00' && /^[1-9][01]?([:.]\d\d)?$/.test(to);
  if (isAfternoon) return { start, end: `${Number(end.slice(0, 2)) + 12}${end.slice(2)}` };
  return { start, end: end === '00:00' && start === end ? '24:00' : end };
}
