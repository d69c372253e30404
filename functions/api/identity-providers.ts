import { identityProviders } from '../../shared/access/identity-providers.ts';
import { identityProviderSchema } from '../../shared/domain/identity-provider.ts';
import { readPage } from '../../shared/store/page.ts';
import { asStored, recordRoutes } from './http/record-routes.ts';
import { route } from './http/route.ts';
import { pageOf, pageQuery } from './http/schemas.ts';

const path = '/v1/identity-providers';

export const identityProviderRoutes = [
  route({
    method: 'GET',
    path,
    operationId: 'listIdentityProviders',
    summary: 'List the OIDC providers whose tokens are accepted',
    query: pageQuery(),
    response: pageOf(identityProviderSchema),
    handle: async ({ store, query }) => ({
      body: await readPage(store.identityProviders, query, asStored),
    }),
  }),
  ...recordRoutes({
    path,
    name: 'IdentityProvider',
    type: identityProviders,
    schema: identityProviderSchema,
    show: asStored,
  }),
];
