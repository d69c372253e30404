import { z } from 'zod';
import { coordinatesSchema, instantSchema } from './fields.ts';
import { MINUTE, toSeconds } from './time.ts';

export const positionInput = z.strictObject({
  location: coordinatesSchema,
  reportedAt: instantSchema.optional().describe('When they were there. Left out, now.'),
});

export type PositionInput = z.output<typeof positionInput>;

export type Position = Required<PositionInput>;

export const positionSchema = z
  .object({
    location: coordinatesSchema,
    reportedAt: instantSchema,
    freshUntil: instantSchema.describe('In-day optimization uses it until then.'),
  })
  .meta({ id: 'Position' });

const freshSeconds = 20 * MINUTE;

export function freshUntil({ reportedAt }: Position): number {
  return toSeconds(reportedAt) + freshSeconds;
}
