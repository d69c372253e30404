import { z } from 'zod';
import { blame, idSchema, nameSchema, noRepeats } from './fields.ts';
import { anyFieldsSchema, mapOf, nestsDeeper } from './input-limits.ts';
import { ownProviderId } from './provider.ts';

const deepest = 10;
const mostCharacters = 64_000;

/** A search, or part of one, before a provider has judged its fields. */
export const searchFieldsSchema = anyFieldsSchema
  .refine((fields) => !nestsDeeper(fields, deepest), {
    error: `At most ${deepest} levels deep`,
    abort: true,
  })
  .refine((fields) => JSON.stringify(fields).length <= mostCharacters, 'At most 64,000 characters');

export type SearchFields = z.output<typeof searchFieldsSchema>;

const pathSchema = z.string().min(1).max(500).describe('A JSONPath into the search.');

const conditionSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.enum(['any', 'all']), matches: z.array(pathSchema).min(1).max(20) }),
  z.strictObject({
    type: z.literal('dataSet'),
    dataSetId: idSchema,
    operator: z.enum(['in', 'notIn']).default('in'),
    path: pathSchema,
  }),
]);

const providerIdsSchema = z
  .array(idSchema)
  .min(1)
  .max(5)
  .superRefine(noRepeats((id) => id));

const ruleSchema = z.strictObject({
  name: nameSchema,
  active: z.boolean().default(true),
  conditions: z.array(conditionSchema).min(1).max(10).describe('All must hold.'),
  providerIds: providerIdsSchema,
});

export const searchSettingsSchema = z
  .strictObject({
    providerIds: providerIdsSchema.default([ownProviderId]).describe('When no rule matches.'),
    preferredProviderId: idSchema.optional().describe('Asked first, wherever it is listed.'),
    rules: z.array(ruleSchema).max(100).default([]).describe('The first that matches decides.'),
    defaults: mapOf(idSchema, searchFieldsSchema, 20, 'providers')
      .default({})
      .describe('By provider: the values for whatever a search leaves out.'),
  })
  .superRefine(({ providerIds, preferredProviderId }, context) => {
    if (preferredProviderId && !providerIds.includes(preferredProviderId)) {
      blame(context, ['preferredProviderId'], 'Must be one of providerIds');
    }
  })
  .meta({ id: 'SearchSettings' });

export type SearchSettings = z.output<typeof searchSettingsSchema>;
export type SearchRule = z.output<typeof ruleSchema>;
export type SearchCondition = z.output<typeof conditionSchema>;
