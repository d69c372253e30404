import { z } from 'zod';
import { requireTerritory } from '../../shared/access/scopes-checks.ts';
import { extractSchema } from '../../shared/custom-fields/extract-schemas.ts';
import { extractResources } from '../../shared/custom-fields/extract.ts';
import { customObjects, showCustomObject } from '../../shared/custom-fields/objects.ts';
import { customObjectSchema } from '../../shared/domain/custom-object.ts';
import { idSchema, instantSchema } from '../../shared/domain/fields.ts';
import { inZone, toSeconds } from '../../shared/domain/time.ts';
import { readPage } from '../../shared/store/page.ts';
import { commaList } from './http/comma-list.ts';
import { recordRoutes } from './http/record-routes.ts';
import { route } from './http/route.ts';
import { pageOf, pageQuery } from './http/schemas.ts';

const path = '/v1/custom-objects';

const extractQuery = z.strictObject({
  ...pageQuery(500).shape,
  objectIds: commaList(idSchema, 50).unwrap(),
  since: instantSchema.optional().describe('In UTC unless it has an offset. Without it, everyone.'),
  teamIds: commaList(idSchema, 100),
  territoryIds: commaList(idSchema, 100),
  afterResourceId: idSchema.optional().describe('Takes up an extract whose cursor was lost.'),
});

export const customFieldRoutes = [
  route({
    method: 'GET',
    path,
    operationId: 'listCustomObjects',
    summary: 'List the groups of custom fields',
    access: 'setup.read',
    query: pageQuery(),
    response: pageOf(customObjectSchema),
    handle: async ({ store, query }) => ({
      body: await readPage(store.customObjects, query, (all) => all.map(showCustomObject)),
    }),
  }),
  ...recordRoutes({
    path,
    name: 'CustomObject',
    type: customObjects,
    schema: customObjectSchema,
    show: showCustomObject,
    access: { read: 'setup.read' },
  }),
  route({
    method: 'GET',
    path: '/v1/extracts/resources',
    operationId: 'extractResources',
    summary: 'Extract the resources that were added, updated or deleted, with their custom fields',
    access: 'resources.read',
    query: extractQuery,
    response: extractSchema,
    servicePowerCodes: {
      afterResourceId: 5,
      options: 80,
      teamIds: 200,
      NO_SUCH_RESOURCE: 231,
      NO_SUCH_TEAM: 249,
      territoryIds: 278,
      TEAMS_AND_TERRITORIES: 316,
      since: 538,
      NO_SUCH_TERRITORY: 636,
      objectIds: 659,
    },
    async handle({ store, scope, query }) {
      for (const id of query.territoryIds ?? []) requireTerritory(scope, id);
      const since = query.since === undefined ? undefined : toSeconds(inZone(query.since, 'utc'));
      const isVisible = scope.coversResource.bind(scope);
      return { body: await extractResources(store, { ...query, since, isVisible }) };
    },
  }),
];
