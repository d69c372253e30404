import { z } from 'zod';
import { labelSchema, noRepeats } from './fields.ts';

const timeSchema = z.string().regex(/^(([01]\d|2[0-3]):[0-5]\d|24:00)$/, 'Expected hh:mm');

const bandSchema = z
  .strictObject({
    name: labelSchema,
    type: labelSchema.optional().describe('Offsets in a set count the bands of one type.'),
    start: timeSchema,
    end: timeSchema,
    cutToShifts: z
      .boolean()
      .optional()
      .describe('Promises only the part of it that the resource works.'),
  })
  .refine(({ start, end }) => start < end, { path: ['end'], message: 'Must be after start' });

export type Band = z.output<typeof bandSchema>;

export const bandsSchema = z
  .array(bandSchema)
  .min(1)
  .max(24)
  .superRefine(noRepeats((band) => band.name, 'name'));

export const bookingSettingsSchema = z.strictObject({
  bands: bandsSchema.default([
    { name: 'night', type: 'outOfHours', start: '00:00', end: '08:00', cutToShifts: true },
    { name: 'morning', type: 'halfDay', start: '08:00', end: '12:00' },
    { name: 'afternoon', type: 'halfDay', start: '12:00', end: '17:00' },
    { name: 'evening', type: 'outOfHours', start: '17:00', end: '24:00', cutToShifts: true },
  ]),
  searchDays: z.int().min(1).max(62).default(14).describe('For a search without `to`.'),
  searchSeconds: z.number().min(0.001).max(20).default(5),
  offerSeconds: z.int().min(1).max(86_400).default(900).describe('How long a token lasts.'),
});

export type BookingSettings = z.output<typeof bookingSettingsSchema>;
