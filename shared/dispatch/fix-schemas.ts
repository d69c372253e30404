import { z } from 'zod';
import { appointmentSchema, assignmentSchema } from '../domain/appointment.ts';
import { blame, idSchema, instantSchema, noRepeats } from '../domain/fields.ts';
import { breachSchema, overrideSchema } from './overrides.ts';

export const fixInput = z
  .strictObject({
    resourceId: idSchema.optional().describe('One of a crew stands for that whole crew.'),
    resourceIds: z
      .array(idSchema)
      .min(1)
      .max(10)
      .superRefine(noRepeats((id) => id))
      .optional()
      .describe('A whole crew, instead of `resourceId`.'),
    start: instantSchema.optional().describe('When the work starts.'),
    departure: instantSchema.optional().describe('When travel to it starts, instead of `start`.'),
    ignore: z
      .array(z.enum(['all', ...overrideSchema.options]))
      .max(20)
      .default([])
      .describe('The kinds of rule that it may break.'),
    shuffle: z.boolean().default(false).describe('Shifts movable work out of its way.'),
    pin: z.boolean().default(true).describe('`false` leaves `pinned` as it is.'),
    dryRun: z.boolean().default(false).describe('Answers as usual, and changes nothing.'),
    policyId: idSchema.default('default'),
  })
  .superRefine(({ resourceId, resourceIds, start, departure }, context) => {
    if (!resourceId === !resourceIds) blame(context, ['resourceId'], 'Give this or resourceIds');
    if (!start === !departure) blame(context, ['start'], 'Give this or departure');
  });

export type Fix = z.output<typeof fixInput>;

export const fixReportSchema = z
  .object({
    appointment: appointmentSchema,
    violations: z.array(breachSchema).describe('What it newly breaks, by leave of `ignore`.'),
    shifted: z
      .array(z.object({ appointmentId: idSchema, assignments: z.array(assignmentSchema) }))
      .describe('The work that `shuffle` moved, at its new times.'),
    conflictingIds: z.array(idSchema).describe('The work that is left in conflict with it.'),
  })
  .meta({ id: 'FixReport' });

export type FixReport = z.output<typeof fixReportSchema>;
