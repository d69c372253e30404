import { searchInput, searchResultSchema } from '../../shared/searches/search-schemas.ts';
import { searchProviders } from '../../shared/searches/search.ts';
import { route, type Route } from './http/route.ts';
import { searchSetupRoutes } from './searches-setup.ts';

export const searchRoutes: Route[] = [
  route({
    method: 'POST',
    path: '/v1/searches',
    operationId: 'searchProviders',
    summary: 'Find offers from the provider that the search rules choose',
    access: 'appointments.book',
    body: searchInput,
    response: searchResultSchema,
    handle: async (call) => ({ body: await searchProviders(call, call.body) }),
  }),
  ...searchSetupRoutes,
];
