import { dataSetSchema, dataSetSummarySchema } from '../../shared/domain/data-set.ts';
import { providerSchema } from '../../shared/domain/provider.ts';
import { searchSettingsSchema } from '../../shared/domain/search-settings.ts';
import { settingsId } from '../../shared/records/settings.ts';
import { dataSets } from '../../shared/searches/data-sets.ts';
import { providers } from '../../shared/searches/providers.ts';
import { searchSettings } from '../../shared/searches/settings.ts';
import { readPage } from '../../shared/store/page.ts';
import { asStored, recordRoutes } from './http/record-routes.ts';
import { route, type Route } from './http/route.ts';
import { pageOf, pageQuery } from './http/schemas.ts';

export const searchSetupRoutes: Route[] = [
  ...recordRoutes({
    path: '/v1/settings/search',
    name: 'SearchSettings',
    type: searchSettings,
    schema: searchSettingsSchema,
    show: asStored,
    onlyId: settingsId,
  }),
  route({
    method: 'GET',
    path: '/v1/data-sets',
    operationId: 'listDataSets',
    summary: 'List data sets, without their values',
    query: pageQuery(),
    response: pageOf(dataSetSummarySchema),
    handle: async ({ store, query }) => ({
      body: await readPage(store.dataSetSummaries, query, asStored),
    }),
  }),
  ...recordRoutes({
    path: '/v1/data-sets',
    name: 'DataSet',
    type: dataSets,
    schema: dataSetSchema,
    show: asStored,
  }),
  route({
    method: 'GET',
    path: '/v1/providers',
    operationId: 'listProviders',
    summary: 'List the HTTP providers of offers',
    query: pageQuery(),
    response: pageOf(providerSchema),
    handle: async ({ store, query }) => ({
      body: await readPage(store.providers, query, asStored),
    }),
  }),
  ...recordRoutes({
    path: '/v1/providers',
    name: 'Provider',
    type: providers,
    schema: providerSchema,
    show: asStored,
  }),
];
