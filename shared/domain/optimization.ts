import { z } from 'zod';
import { criteriaSchema } from './criteria.ts';
import { idSchema, noRepeats, recipientsSchema } from './fields.ts';
import { effortSchema, type Effort } from './settings.ts';
import { HOUR, MINUTE } from './time.ts';

export const longestSolveSeconds = 6 * HOUR;

/** The last day a period may reach, counted from the day the run starts. */
export const lastDay = 30;

export const territoryIdsSchema = z
  .array(idSchema)
  .min(1)
  .max(1000)
  .superRefine(noRepeats((id) => id));

/** How to optimize: what scheduled jobs and ad hoc runs have in common. */
export const optimizationOptions = z.strictObject({
  inDay: z
    .boolean()
    .default(false)
    .describe('Re-plans the rest of today from where people are, missed work included.'),
  policyId: idSchema.default('default'),
  filter: criteriaSchema.optional().describe('Only matching appointments are optimized.'),
  keepScheduledCriteria: criteriaSchema.optional().describe('Instead of the one in the settings.'),
  effort: effortSchema.optional().describe('Instead of the one in the settings.'),
  maxSolveSeconds: z
    .number()
    .positive()
    .max(longestSolveSeconds)
    .default(longestSolveSeconds)
    .describe('For each request.'),
  failureRecipients: recipientsSchema,
});

export type OptimizationOptions = z.output<typeof optimizationOptions>;

/** People move on while an in-day run searches, and its job may soon fire again. */
export function inDaySolveSeconds(secondsBetweenFirings = Infinity): number {
  return Math.min(MINUTE, secondsBetweenFirings / 5);
}

const msPerAppointment: Record<Effort, number> = { low: 8, medium: 16, high: 24 };

/** Fewer appointments than this get the time of this many; the search stops once it converges. */
const fewestAppointmentsCounted = 125;

export function solveSeconds(appointments: number, effort: Effort, maxSolveSeconds: number) {
  const counted = Math.max(appointments, fewestAppointmentsCounted);
  return Math.min((counted * msPerAppointment[effort]) / 1000, maxSolveSeconds);
}
