import { hull, overlap } from '../domain/intervals.ts';
import type { Shift } from '../domain/problem.ts';
import { workingHours } from '../domain/rules/duty.ts';
import type { Slot } from './slots.ts';

/** The slot with its opening as it is to be promised. */
export function promised(slot: Slot): Slot {
  const { cutToShifts, ...opening } = slot.opening;
  if (!cutToShifts) return { ...slot, opening };
  const hours = shiftsOf(slot).map(workingHours);
  const worked = hull(hours.filter((each) => overlap(each, opening)));
  const start = Math.max(opening.start, worked.start);
  return { ...slot, opening: { ...opening, start, end: Math.min(opening.end, worked.end) } };
}

export function shiftsOf({ touched, resourceIds }: Slot): Shift[] {
  return touched.resources.flatMap(({ id, shifts }) => (resourceIds.includes(id) ? shifts : []));
}

export function isOverBy({ own }: Slot, deadline = Infinity): boolean {
  return own.every(({ end }) => end <= deadline);
}
