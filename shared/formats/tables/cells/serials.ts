import { DAY, HOUR, MINUTE } from '../../../domain/time.ts';

// Spreadsheets count days from one of two origins. A time of day or a duration is a small count.
const origin1900 = Date.UTC(1899, 11, 30);
const origin1904 = Date.UTC(1904, 0, 1);
const firstDate = Date.UTC(1905, 0, 1);
const lastDate = Date.UTC(9999, 0, 1);

export const twoDigits = (number: number | string): string => String(number).padStart(2, '0');

/** A date cell as it might be typed: "2027-01-20", "2027-01-20T08:00:00" or "01:30:00". */
export function serialText(milliseconds: number): string {
  if (!(milliseconds >= origin1900 && milliseconds < lastDate)) return '#NUM!';
  if (milliseconds < firstDate) {
    const origin = milliseconds < origin1904 ? origin1900 : origin1904;
    const seconds = Math.round((milliseconds - origin) / 1000);
    const parts = [seconds / HOUR, (seconds % HOUR) / MINUTE, seconds % MINUTE];
    return parts.map((part) => twoDigits(Math.floor(part))).join(':');
  }
  const text = new Date(Math.round(milliseconds / 1000) * 1000).toISOString();
  return text.slice(0, milliseconds % (DAY * 1000) === 0 ? 10 : 19);
}

/** For a date cell that has lost its format, and shows as a number such as 46407.5. */
export function daysText(days: number): string {
  return serialText(origin1900 + Math.round(days * DAY) * 1000);
}
