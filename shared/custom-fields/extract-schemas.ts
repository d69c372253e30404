import { z } from 'zod';
import { idSchema, instantSchema } from '../domain/fields.ts';

const extractedAttribute = z.object({
  id: idSchema,
  value: z.union([z.string(), z.number(), z.boolean()]),
  text: z.string().describe('The value as text, with the words for true and false.'),
  modified: z.boolean(),
});

const extractedResourceSchema = z
  .object({
    resourceId: idSchema,
    change: z.enum(['added', 'updated', 'deleted']),
    objects: z.array(z.object({ id: idSchema, attributes: z.array(extractedAttribute) })),
    removedAttributeIds: z.array(idSchema).describe('Those that no longer have a value.'),
  })
  .meta({ id: 'ExtractedResource' });

export type ExtractedResource = z.output<typeof extractedResourceSchema>;

export const extractSchema = z.object({
  items: z.array(extractedResourceSchema),
  nextCursor: z.string().nullable(),
  total: z.int().describe('In the whole extract, earlier pages included.'),
  count: z.int().describe('In this page.'),
  nextSince: instantSchema
    .nullable()
    .describe('The `since` of the next extract. After `afterResourceId`, keep the one you had.'),
});

export type Extract = z.output<typeof extractSchema>;
