import type { DataSet, DataSetSummary } from '../domain/data-set.ts';
import type { Provider } from '../domain/provider.ts';
import type { SearchSettings } from '../domain/search-settings.ts';
import type { Layout } from './layout.ts';

/** Guards what the search settings refer to. */
export const searchGate = 'search';

export function searchCollections({ sorted, spread }: Layout) {
  return {
    searchSettings: spread<SearchSettings>('search-settings'),
    dataSets: spread<DataSet>('data-set'),
    dataSetSummaries: sorted<DataSetSummary>('data-set-summary'),
    providers: sorted<Provider>('provider'),
    /** By token id. They lie apart from the providers, so that no reply can hold one. */
    providerTokens: spread<string>('provider-token'),
  };
}
