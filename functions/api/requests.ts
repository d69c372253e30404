import { requireRequest } from '../../shared/access/scopes-runs.ts';
import { idSchema } from '../../shared/domain/fields.ts';
import { changeSchema, leftOutSchema } from '../../shared/domain/run.ts';
import { readReport } from '../../shared/runs/run-records.ts';
import { slicePage } from '../../shared/store/page.ts';
import { asStored } from './http/record-routes.ts';
import { route } from './http/route.ts';
import { pageOf, pageQuery } from './http/schemas.ts';
import { runParams } from './runs.ts';

const path = '/v1/runs/{id}/requests/{requestId}';

const listing = {
  method: 'GET',
  access: 'runs.read',
  params: runParams.extend({ requestId: idSchema }),
  query: pageQuery(),
} as const;

export const requestRoutes = [
  route({
    ...listing,
    path: `${path}/changes`,
    operationId: 'listRequestChanges',
    summary: 'List what a request scheduled, moved and unscheduled',
    response: pageOf(changeSchema),
    async handle(call) {
      const { store, params, query } = call;
      await requireRequest(call, params.id, params.requestId);
      const { changes } = await readReport(store, params.id, params.requestId);
      return { body: await slicePage(changes, query, asStored) };
    },
  }),
  route({
    ...listing,
    path: `${path}/unscheduled`,
    operationId: 'listRequestUnscheduled',
    summary: 'List what a request left unscheduled, and why',
    response: pageOf(leftOutSchema),
    async handle(call) {
      const { store, params, query } = call;
      await requireRequest(call, params.id, params.requestId);
      const { leftOut } = await readReport(store, params.id, params.requestId);
      return { body: await slicePage(leftOut, query, asStored) };
    },
  }),
];
