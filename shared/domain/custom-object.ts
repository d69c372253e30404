import { z } from 'zod';
import { attributeSchema, mappingOf } from './custom-attribute.ts';
import { blame, idSchema, nameSchema, noRepeats } from './fields.ts';

const holderSchema = z.enum(['resource', 'appointment']);

export type Holder = z.output<typeof holderSchema>;

const objectFields = z.strictObject({
  name: nameSchema,
  appliesTo: holderSchema.default('resource'),
  territoryIds: z
    .array(idSchema)
    .min(1)
    .max(200)
    .superRefine(noRepeats((id) => id))
    .optional()
    .describe('Where it may be filled in. Without them, everywhere.'),
  attributes: z
    .array(attributeSchema)
    .max(50)
    .superRefine(noRepeats(({ id }) => id, 'id')),
});

export const customObjectInput = objectFields.superRefine(({ appliesTo, attributes }, context) => {
  attributes.forEach((attribute, index) => {
    if (appliesTo !== 'resource' && mappingOf(attribute)) {
      blame(context, ['attributes', index, 'mapsTo'], "Only a resource's attributes can be mapped");
    }
  });
});

export const customObjectSchema = z
  .object({ id: idSchema, ...objectFields.shape })
  .meta({ id: 'CustomObject' });

export type CustomObject = z.output<typeof customObjectSchema>;

export function appliesIn(object: CustomObject, territoryIds: string[]): boolean {
  return object.territoryIds?.some((id) => territoryIds.includes(id)) ?? true;
}

/** The attributes of these objects, by id. */
export function attributesOf(objects: CustomObject[]) {
  return new Map(
    objects.flatMap((object) =>
      object.attributes.map((attribute) => [attribute.id, { attribute, object }] as const),
    ),
  );
}
