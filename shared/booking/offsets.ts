import type { Band } from '../domain/booking-settings.ts';
import { daysBetween } from '../domain/time.ts';
import type { Opening } from './openings.ts';

export const offsetPattern = /^(\+|>=)([1-9]\d?)(?:\((.{1,100})\))?$/;

/** How long after the one before it a member of a set comes. */
export interface Offset {
  exact: boolean;
  count: number;
  /** The type of the bands that are counted. Left out, days are. */
  bandType?: string;
}

export function parseOffset(text: string): Offset {
  const [, sign, count, bandType] = offsetPattern.exec(text)!;
  return { exact: sign === '+', count: Number(count), bandType };
}

/** How many days later the offset can put the first opening that it allows. */
export function daysSpanned({ exact, count, bandType }: Offset, bands: Band[]): number {
  if (bandType === undefined) return count;
  return exact ? 0 : Math.ceil(count / bands.filter(({ type }) => type === bandType).length);
}

export function follows(opening: Opening, before: Opening, offset: Offset, bands: Band[]): boolean {
  const { exact, count, bandType } = offset;
  // Promises that do not overlap are what keeps a set in order through a run.
  if (opening.start < before.end) return false;
  const days = daysBetween(before.date, opening.date);
  if (bandType === undefined) return exact ? days === count : days >= count;
  if (opening.bandType !== bandType) return false;

  const counted = bands.filter(({ type }) => type === bandType);
  const begunBy = ({ band }: Opening) => {
    const { start } = bands.find(({ name }) => name === band)!;
    return counted.filter((each) => each.start <= start).length;
  };
  const steps = days * counted.length + begunBy(opening) - begunBy(before);
  return exact ? days === 0 && steps === count : steps >= count;
}
