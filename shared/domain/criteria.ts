import { z } from 'zod';
import type { Appointment } from './appointment.ts';
import { customConditionSchema, holdsFor } from './custom-condition.ts';
import { statusSchema } from './status.ts';

const membership = z.enum(['in', 'notIn']);

const conditionSchema = z.discriminatedUnion('field', [
  z.strictObject({
    field: z.literal('status'),
    operator: membership,
    values: z.array(statusSchema).min(1).max(20),
  }),
  z.strictObject({
    field: z.enum(['id', 'territoryId', 'tags', 'skills', 'customerName']),
    operator: membership,
    values: z.array(z.string().max(200)).min(1).max(100),
  }),
  z.strictObject({
    field: z.enum(['priority', 'importance', 'durationMinutes']),
    operator: z.enum(['equals', 'atLeast', 'atMost']),
    value: z.number(),
  }),
  customConditionSchema,
]);

type Condition = z.output<typeof conditionSchema>;

export const criteriaSchema = z
  .strictObject({
    match: z.enum(['all', 'any']).default('all'),
    conditions: z.array(conditionSchema).min(1).max(10),
  })
  .meta({ id: 'Criteria' });

export type Criteria = z.output<typeof criteriaSchema>;

export function matches(appointment: Appointment, { match, conditions }: Criteria): boolean {
  const holds = (condition: Condition) => satisfies(appointment, condition);
  return match === 'all' ? conditions.every(holds) : conditions.some(holds);
}

function satisfies(appointment: Appointment, condition: Condition): boolean {
  if (condition.field === 'custom') return holdsFor(appointment.custom, condition);
  if ('values' in condition) {
    const listed: string[] = condition.values;
    const found = textsOf(appointment, condition.field).some((text) => listed.includes(text));
    return found === (condition.operator === 'in');
  }
  const actual = appointment[condition.field] ?? 0;
  if (condition.operator === 'atLeast') return actual >= condition.value;
  if (condition.operator === 'atMost') return actual <= condition.value;
  return actual === condition.value;
}

type TextField = Exclude<Extract<Condition, { values: unknown }>['field'], 'custom'>;

function textsOf(appointment: Appointment, field: TextField): string[] {
  switch (field) {
    case 'tags':
      return appointment.tags;
    case 'skills':
      return appointment.skills.map((skill) => skill.id);
    case 'customerName':
      return appointment.customer ? [appointment.customer.name] : [];
    default:
      return [appointment[field]];
  }
}
