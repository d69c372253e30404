import type { z } from 'zod';
import { blame } from './fields.ts';

/** Holds from one date to another, both included. Absent ends are open. */
export interface Dated {
  startDate?: string;
  endDate?: string;
}

/** Whether it holds on any date from `from` to `to`. */
export function coversAnyOf({ startDate, endDate }: Dated, from?: string, to?: string): boolean {
  return !(startDate && to && to < startDate) && !(endDate && from && endDate < from);
}

/** A refinement that blames each item which shares a date with an earlier one of its kind. */
export function noOverlaps<Item extends Dated>(code: string, kindOf: (item: Item) => string) {
  return (items: Item[], context: z.RefinementCtx): void => {
    items.forEach((item, index) => {
      const kind = kindOf(item);
      const rival = items
        .slice(0, index)
        .findIndex(
          (other) => kindOf(other) === kind && coversAnyOf(other, item.startDate, item.endDate),
        );
      if (rival >= 0) blame(context, [index], `Overlaps the ${kind} at index ${rival}`, code);
    });
  };
}
