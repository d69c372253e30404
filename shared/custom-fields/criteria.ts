import type { Criteria } from '../domain/criteria.ts';
import type { Attribute } from '../domain/custom-attribute.ts';
import type { CustomCondition } from '../domain/custom-condition.ts';
import { attributesOf } from '../domain/custom-object.ts';
import type { Fault } from '../domain/errors.ts';
import { referencesOf, type Reference } from '../records/record-type.ts';
import type { Store } from '../store/store.ts';
import { readObjects } from './values.ts';

const criteriaFields = ['filter', 'pinCriteria', 'keepScheduledCriteria'] as const;

/** The settings, a scheduled job or an ad hoc run. */
type WithCriteria = Partial<Record<(typeof criteriaFields)[number], Criteria | null>>;

/** Conditions that name no attribute of appointments, or that no value of its type could meet. */
export async function faultyCriteria(store: Store, record: WithCriteria): Promise<Fault[]> {
  const conditions = customConditionsIn(record);
  if (conditions.length === 0) return [];
  const defined = attributesOf(await readObjects(store, 'appointment'));
  return conditions.flatMap(({ condition, path }) => {
    const { attributeId } = condition;
    const attribute = defined.get(attributeId)?.attribute;
    if (!attribute) {
      const message = `There is no custom attribute "${attributeId}" for appointments`;
      return { path: `${path}.attributeId`, message };
    }
    const { type } = attribute;
    const expected = type === 'integer' || type === 'float' ? 'number' : type;
    const message = `"${attributeId}" can be compared only with a ${expected}`;
    return operandsOf(condition).every((each) => typeof each === expected) ? [] : { path, message };
  });
}

export async function findCriteriaUsing(
  store: Store,
  attributes: Attribute[],
): Promise<Reference[]> {
  const [settings, jobs] = await Promise.all([store.settings.list(), store.jobs.list()]);
  const ids = new Set(attributes.map(({ id }) => id));
  const usesOne = ({ value }: { value: WithCriteria }) =>
    customConditionsIn(value).some(({ condition }) => ids.has(condition.attributeId));
  return [
    ...referencesOf(
      'settings record',
      settings.filter(usesOne).map(({ key }) => key.sk),
    ),
    ...referencesOf(
      'scheduled job',
      jobs.filter(usesOne).map(({ key }) => key.sk),
    ),
  ];
}

function customConditionsIn(record: WithCriteria) {
  return criteriaFields.flatMap((field) =>
    (record[field]?.conditions ?? []).flatMap((condition, index) =>
      condition.field === 'custom' ? { condition, path: `${field}.conditions[${index}]` } : [],
    ),
  );
}

function operandsOf(condition: CustomCondition): unknown[] {
  if ('values' in condition) return condition.values;
  return 'value' in condition ? [condition.value] : [];
}
