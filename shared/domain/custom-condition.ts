import { z } from 'zod';
import type { CustomValue } from './custom-typing.ts';
import { idSchema } from './fields.ts';

export type CustomValues = Record<string, CustomValue>;

/** An attribute may be called "constructor", which every object answers to. */
export function valueIn(values: CustomValues | undefined, id: string): CustomValue | undefined {
  return values && Object.hasOwn(values, id) ? values[id] : undefined;
}

const subject = { field: z.literal('custom'), attributeId: idSchema };

const operand = z.union([z.string().max(1000), z.number(), z.boolean()]);

export const customConditionSchema = z.discriminatedUnion('operator', [
  z.strictObject({
    ...subject,
    operator: z.enum(['in', 'notIn']),
    values: z.array(operand).min(1).max(100),
  }),
  z.strictObject({ ...subject, operator: z.literal('equals'), value: operand }),
  z.strictObject({ ...subject, operator: z.enum(['atLeast', 'atMost']), value: z.number() }),
  z.strictObject({ ...subject, operator: z.enum(['present', 'absent']) }),
]);

export type CustomCondition = z.output<typeof customConditionSchema>;

/** Without a value, only `absent` and `notIn` hold. */
export function holdsFor(values: CustomValues | undefined, condition: CustomCondition): boolean {
  const actual = valueIn(values, condition.attributeId);
  switch (condition.operator) {
    case 'present':
      return actual !== undefined;
    case 'absent':
      return actual === undefined;
    case 'equals':
      return actual === condition.value;
    case 'in':
      return condition.values.some((value) => value === actual);
    case 'notIn':
      return condition.values.every((value) => value !== actual);
    case 'atLeast':
      return typeof actual === 'number' && actual >= condition.value;
    case 'atMost':
      return typeof actual === 'number' && actual <= condition.value;
  }
}
