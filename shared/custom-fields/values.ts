import { mappingOf, type Attribute } from '../domain/custom-attribute.ts';
import { valueIn, type CustomValues } from '../domain/custom-condition.ts';
import {
  appliesIn,
  attributesOf,
  type CustomObject,
  type Holder,
} from '../domain/custom-object.ts';
import { readAsTyped, type CustomValue, type Reading } from '../domain/custom-typing.ts';
import { refuseFaults, summarize, type Fault } from '../domain/errors.ts';
import { territoryIdsOf, type Membership } from '../domain/membership.ts';
import type { Store } from '../store/store.ts';

export interface Filling {
  /** Where the record belongs. */
  territoryIds: string[];
  given: CustomValues | undefined;
  stored: CustomValues | undefined;
}

export async function readObjects(store: Store, holder: Holder) {
  return (await store.customObjects.listValues()).filter(({ appliesTo }) => appliesTo === holder);
}

interface Holding {
  custom?: CustomValues;
  territoryId?: string;
  memberships?: Membership[];
}

/** The input of a save, with its custom values resolved if its kind of record has any. */
export async function withCustomValues<Input>(
  store: Store,
  noun: string,
  input: Input,
  previous: unknown,
): Promise<Input> {
  if (noun !== 'resource' && noun !== 'appointment') return input;
  // They go last however they came, since saving compares records as text.
  const { custom: given, ...rest } = input as Input & Holding;
  const { territoryId, memberships = [] } = input as Holding;
  const custom = resolveValues(await readObjects(store, noun), {
    territoryIds: territoryId ? [territoryId] : territoryIdsOf(memberships),
    given,
    stored: (previous as Holding | undefined)?.custom,
  });
  return { ...rest, custom } as Input;
}

/** The values to store: typed, in order, and with defaults. Refuses any that break a definition. */
export function resolveValues(objects: CustomObject[], filling: Filling): CustomValues | undefined {
  const faults = undefinedAttributes(objects, filling);
  const values: CustomValues = {};
  for (const object of objects) {
    for (const attribute of object.attributes) {
      const { id } = attribute;
      const reading = resolveValue(object, attribute, filling);
      if (reading && 'fault' in reading) faults.push(faultIn(id, reading.fault));
      else if (reading) values[id] = reading.value;
    }
  }
  refuseFaults(faults);
  return Object.keys(values).length > 0 ? values : undefined;
}

function resolveValue(
  object: CustomObject,
  attribute: Attribute,
  filling: Filling,
): Reading | undefined {
  const given = unlessBlank(valueIn(filling.given, attribute.id));
  const isNew = given !== undefined && given !== valueIn(filling.stored, attribute.id);
  const mapping = mappingOf(attribute);
  if (mapping) return isNew ? { fault: `Follows the resource's ${mapping}` } : undefined;
  if (!appliesIn(object, filling.territoryIds)) {
    // A default is all that a record may lose by moving away without being asked.
    if (given === undefined || (!isNew && given === attribute.default)) return undefined;
    const places = summarize(object.territoryIds ?? [], 5);
    return { fault: `"${object.name}" can be filled in only in ${places}` };
  }
  const value = given ?? attribute.default;
  if (value !== undefined) return readAsTyped(attribute, value);
  return attribute.mandatory ? { fault: 'Required' } : undefined;
}

/** What a deleted attribute has left behind is dropped, so that a record can be written back. */
function undefinedAttributes(objects: CustomObject[], { given = {}, stored }: Filling): Fault[] {
  const defined = attributesOf(objects);
  const isLeftBehind = (id: string, value: CustomValue) => {
    const before = valueIn(stored, id);
    return before !== undefined && String(before) === String(value);
  };
  return Object.entries(given)
    .filter(([id, value]) => !defined.has(id) && !isLeftBehind(id, value))
    .map(([id]) => faultIn(id, `There is no custom attribute "${id}" for this kind of record`));
}

function unlessBlank(value: CustomValue | undefined): CustomValue | undefined {
  return typeof value === 'string' && value.trim() === '' ? undefined : value;
}

const faultIn = (id: string, message: string): Fault => ({ path: `custom.${id}`, message });
