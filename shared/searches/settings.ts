import { refuseFaults, type Fault } from '../domain/errors.ts';
import { unique } from '../domain/lists.ts';
import { ownProviderId } from '../domain/provider.ts';
import { searchSettingsSchema, type SearchSettings } from '../domain/search-settings.ts';
import { audited } from '../records/audit.ts';
import { findMissing, type Mention } from '../records/lookups.ts';
import { readRecord } from '../records/read.ts';
import { referencesOf, type RecordType, type Reference } from '../records/record-type.ts';
import { settingsId } from '../records/settings.ts';
import { searchGate } from '../store/search-collections.ts';
import type { Store } from '../store/store.ts';
import { faultInPath } from './json-path.ts';

/** One search may have to read them all. */
const mostDataSets = 20;

export const searchSettings: RecordType<SearchSettings, SearchSettings> = {
  noun: 'search settings record',
  input: searchSettingsSchema,
  collection: (store) => store.searchSettings,
  builtIn: () => searchSettingsSchema.parse({}),
  gates: () => [searchGate],
  trail: audited('searchSettings'),

  async prepare(store, { input }) {
    const dataSets = dataSetsIn(input);
    const providers = providersIn(input).filter(({ id }) => id !== ownProviderId);
    const tooMany = unique(dataSets.map(({ id }) => id)).length > mostDataSets;
    refuseFaults([
      ...badPathsIn(input),
      ...(tooMany ? [{ path: 'rules', message: `At most ${mostDataSets} data sets in all` }] : []),
      ...(await findMissing(store.dataSetSummaries, 'data set', dataSets)),
      ...(await findMissing(store.providers, 'provider', providers)),
    ]);
    return { value: input };
  },
};

export async function readSearchSettings(store: Store): Promise<SearchSettings> {
  return (await readRecord(store, searchSettings, settingsId)).value;
}

/** Keeps a kind of record from being deleted while the settings name it. */
export function namedBySettings(mentionsIn: (settings: SearchSettings) => Mention[]) {
  return {
    gates: () => [searchGate],
    async find(store: Store, { id }: { id: string }): Promise<Reference[]> {
      const mentions = mentionsIn(await readSearchSettings(store));
      const paths = mentions.filter((each) => each.id === id).map(({ path }) => path);
      return referencesOf('search setting', paths);
    },
  };
}

export function dataSetsIn(settings: SearchSettings): Mention[] {
  return conditionsIn(settings).flatMap(({ condition, at }) =>
    condition.type === 'dataSet' ? { id: condition.dataSetId, path: `${at}.dataSetId` } : [],
  );
}

export function providersIn({ providerIds, rules, defaults }: SearchSettings): Mention[] {
  const listed = (ids: string[], at: string) =>
    ids.map((id, index) => ({ id, path: `${at}[${index}]` }));
  return [
    ...listed(providerIds, 'providerIds'),
    ...rules.flatMap((rule, index) => listed(rule.providerIds, `rules[${index}].providerIds`)),
    ...Object.keys(defaults).map((id) => ({ id, path: `defaults.${id}` })),
  ];
}

function badPathsIn(settings: SearchSettings): Fault[] {
  const check = (text: string, path: string): Fault[] => {
    const message = faultInPath(text);
    return message ? [{ path, message }] : [];
  };
  return conditionsIn(settings).flatMap(({ condition, at }) =>
    condition.type === 'dataSet'
      ? check(condition.path, `${at}.path`)
      : condition.matches.flatMap((text, index) => check(text, `${at}.matches[${index}]`)),
  );
}

function conditionsIn({ rules }: SearchSettings) {
  return rules.flatMap(({ conditions }, rule) =>
    conditions.map((condition, index) => ({
      condition,
      at: `rules[${rule}].conditions[${index}]`,
    })),
  );
}
