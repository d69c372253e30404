import { z } from 'zod';
import { appointmentInput, assignmentSchema } from '../domain/appointment.ts';
import { bandsSchema } from '../domain/booking-settings.ts';
import { dateSchema, idSchema, instantSchema, labelSchema, noRepeats } from '../domain/fields.ts';
import { weekdays } from '../domain/weekly-hours.ts';
import { offsetPattern } from './offsets.ts';

const policyId = idSchema.default('default');
const rebook = z.boolean().default(false).describe('Replaces the booking that stands.');
const offerToken = z.string().max(4000);
const range = { from: dateSchema.optional(), to: dateSchema.optional(), policyId };
const searchFields = {
  ...range,
  bands: bandsSchema.optional().describe('Left out, those of the booking settings.'),
  searchSeconds: z.number().min(0.001).max(20).optional(),
  limit: z.int().min(1).max(100).default(10),
};

export const offerSearchInput = z
  .strictObject({
    appointmentId: idSchema.optional(),
    appointment: appointmentInput.optional().describe('Work that has not been saved yet.'),
    ...searchFields,
    order: z.enum(['cheapest', 'earliest']).default('cheapest'),
    cursor: z
      .string()
      .regex(/^\d{1,5}$/, 'Expected the nextCursor of the page before')
      .optional(),
  })
  .refine((search) => !search.appointmentId !== !search.appointment, {
    path: ['appointmentId'],
    message: 'Give either this or appointment',
  });

const splitSchema = z.object({
  type: z.enum(['contiguous', 'consecutive', 'nonConsecutive']),
  durationMinutes: z.number(),
  partMinutes: z.array(z.number()),
});

export const offerSchema = z
  .object({
    offerToken,
    expiresAt: instantSchema,
    band: z.string(),
    bandType: z.string().optional(),
    day: z.enum(weekdays),
    arrivalWindow: z.object({ start: instantSchema, end: instantSchema }),
    assignments: z.array(assignmentSchema).describe('Several for a crew, or for work in parts.'),
    split: splitSchema.optional().describe('For work in parts.'),
    addedTravelMinutes: z.number(),
    addedTravelKilometers: z.number(),
    cost: z.number(),
    costs: z.record(z.string(), z.number()).describe('What it adds to each objective.'),
    sameSite: z.boolean().describe('The visit before or after it that day is at its site.'),
    sameCustomer: z
      .boolean()
      .describe('The visit before or after it that day is for its customer.'),
  })
  .meta({ id: 'Offer' });

const servicePowerCode = z.int().optional().describe('When the answer is empty or cut short.');
const timedOut = z.boolean().describe('The time limit ended the search. There may be more.');

export const offerPageSchema = z.object({
  items: z.array(offerSchema),
  nextCursor: z.string().nullable(),
  servicePowerCode,
  timedOut,
});

export const candidatesQuery = z.strictObject(range);
export const candidatesSchema = z.object({
  items: z.array(offerSchema),
  servicePowerCode,
  timedOut,
});

const memberSchema = z.strictObject({
  appointmentId: idSchema,
  offset: z
    .string()
    .regex(offsetPattern, 'Expected at least 1 day or band, as in "+2", ">=1" or "+1(halfDay)"')
    .optional()
    .describe('How long after the one before it. Left out, ">=1".'),
  band: labelSchema.optional().describe('The name of the band that it must be in.'),
  bandType: labelSchema.optional().describe('The type of the band that it must be in.'),
});

export const setSearchInput = z
  .strictObject({
    appointments: z
      .array(memberSchema)
      .min(2)
      .max(10)
      .superRefine(noRepeats((member) => member.appointmentId, 'appointmentId')),
    ...searchFields,
    minMatches: z.int().min(1).optional().describe('Also gives sets in which only so many fit.'),
    bestPerResource: z.boolean().default(false),
  })
  .refine(({ minMatches = 0, appointments }) => minMatches <= appointments.length, {
    path: ['minMatches'],
    message: 'Must not be more than there are appointments',
  });

export const offerSetSchema = z.object({
  resourceId: idSchema,
  complete: z.boolean(),
  elapsedMinutes: z.number().describe('From the start of the first promise to that of the last.'),
  cost: z.number(),
  offers: z.array(offerSchema.extend({ appointmentId: idSchema }).nullable()),
});

export const offerSetsSchema = z.object({
  items: z.array(offerSetSchema),
  truncated: z.boolean().describe('More were found than `limit`.'),
  servicePowerCode,
  timedOut,
});

const bookingFields = z.strictObject({
  offerToken: offerToken.optional(),
  rebook,
  policyId: policyId.describe('Without a token. A token keeps the policy of its search.'),
});

export const bookingInput = bookingFields.default({ rebook: false, policyId: 'default' });

export const bookingsInput = z.strictObject({
  bookings: z
    .array(bookingFields.extend({ appointmentId: idSchema }))
    .min(1)
    .max(10)
    .superRefine(noRepeats((booking) => booking.appointmentId, 'appointmentId')),
});

export type OfferSearch = z.output<typeof offerSearchInput>;
export type Offer = z.output<typeof offerSchema>;
export type OfferPage = z.output<typeof offerPageSchema>;
export type SetSearch = z.output<typeof setSearchInput>;
export type OfferSet = z.output<typeof offerSetSchema>;
export type Booking = z.output<typeof bookingsInput>['bookings'][number];
