import type { DataSet } from '../domain/data-set.ts';
import { remember } from '../domain/lists.ts';
import type { SearchCondition, SearchRule } from '../domain/search-settings.ts';
import { selectorOf } from './json-path.ts';

/** The first active rule whose conditions all hold. A data set is read only if it is reached. */
export async function firstMatch(
  rules: SearchRule[],
  search: object,
  readDataSet: (id: string) => Promise<DataSet>,
): Promise<SearchRule | undefined> {
  const select = selectorOf(search);
  const selectsAny = (path: string) => select(path).length > 0;
  const dataSets = new Map<string, Promise<Set<string>>>();

  async function isMet(condition: SearchCondition): Promise<boolean> {
    if (condition.type !== 'dataSet') {
      const { type, matches } = condition;
      return type === 'any' ? matches.some(selectsAny) : matches.every(selectsAny);
    }
    const { dataSetId, operator, path } = condition;
    const members = await remember(dataSets, dataSetId, () => readDataSet(dataSetId).then(textsOf));
    const isIn = select(path).some((value) => isScalar(value) && members.has(String(value)));
    return isIn === (operator === 'in');
  }

  async function areMet(conditions: SearchCondition[]): Promise<boolean> {
    for (const condition of conditions) if (!(await isMet(condition))) return false;
    return true;
  }

  for (const rule of rules) if (rule.active && (await areMet(rule.conditions))) return rule;
  return undefined;
}

/** Values compare as text, so the postcode 12345 is in a set that has "12345". */
function textsOf({ values }: DataSet): Set<string> {
  return new Set(values.map(String));
}

function isScalar(value: unknown): value is string | number {
  return typeof value === 'string' || typeof value === 'number';
}
