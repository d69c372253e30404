import { z } from 'zod';
import { idSchema, nameSchema } from './fields.ts';

/** A reply has to hold it within Lambda's 6 MB, escaped. */
const mostBytes = 2_000_000;

export const dataSetInput = z.strictObject({
  name: nameSchema.optional(),
  values: z
    .array(z.union([z.string().max(100), z.number()], { error: 'Expected a number or short text' }))
    .max(100_000)
    .refine((values) => Buffer.byteLength(JSON.stringify(values)) <= mostBytes, 'At most 2 MB'),
});

export const dataSetSchema = z
  .object({ id: idSchema, ...dataSetInput.shape })
  .meta({ id: 'DataSet' });

export const dataSetSummarySchema = z.object({
  id: idSchema,
  name: nameSchema.optional(),
  size: z.int().describe('How many values it holds.'),
});

export type DataSet = z.output<typeof dataSetSchema>;
export type DataSetSummary = z.output<typeof dataSetSummarySchema>;
