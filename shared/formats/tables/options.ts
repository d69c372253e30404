import { z } from 'zod';
import { idSchema } from '../../domain/fields.ts';

export const kinds = ['territories', 'resources', 'absences', 'appointments'] as const;

export type Kind = (typeof kinds)[number];

/** Each settles something that a file may leave open. */
export const readOptionsSchema = z.strictObject({
  dateOrder: z
    .enum(['dmy', 'mdy', 'ymd'])
    .optional()
    .describe('The order of day, month and year in dates such as 03/04/2027.'),
  decimalMark: z.enum(['point', 'comma']).optional().describe('Settles numbers such as 1,234.'),
  durationUnit: z
    .enum(['minutes', 'hours'])
    .optional()
    .describe('For durations whose heading and cell name no unit.'),
  encoding: z
    .string()
    .min(1)
    .max(40)
    .optional()
    .describe('The code page of text that is not Unicode, such as windows-1250.'),
  sheet: z.string().min(1).max(100).optional().describe("A sheet's name, or its number from 1."),
  territoryId: idSchema.optional().describe('For resources and appointments that name none.'),
});

export type ReadOptions = z.output<typeof readOptionsSchema>;
