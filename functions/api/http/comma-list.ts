import { z } from 'zod';

/** A query parameter that holds a list. API Gateway joins a repeated one with commas too. */
export function commaList<Item extends z.ZodType>(item: Item, most: number) {
  return z
    .preprocess(
      (text) => (typeof text === 'string' ? text.split(',') : text),
      z.array(item).max(most),
    )
    .optional();
}
