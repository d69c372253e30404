import { z } from 'zod';
import { invalid, Refusal } from '../../shared/domain/errors.ts';
import { dateSchema, idSchema, timeZoneSchema } from '../../shared/domain/fields.ts';
import {
  conditionSchema,
  jeopardySettingsSchema,
  levelSchema,
} from '../../shared/domain/jeopardy.ts';
import { daysBetween } from '../../shared/domain/time.ts';
import { parseInput } from '../../shared/domain/validation.ts';
import { suppressionSchema } from '../../shared/jeopardy/filter.ts';
import { markInput, setMark } from '../../shared/jeopardy/marks.ts';
import { jeopardyDaySchema, readReport } from '../../shared/jeopardy/report.ts';
import { jeopardySettings } from '../../shared/jeopardy/settings.ts';
import { jeopardySchema, workItemSchema } from '../../shared/jeopardy/show.ts';
import { readSnapshot } from '../../shared/jeopardy/snapshot.ts';
import { settingsId } from '../../shared/records/settings.ts';
import { commaList } from './http/comma-list.ts';
import { asStored, recordRoutes } from './http/record-routes.ts';
import { route } from './http/route.ts';
import { pageOf, pageQuery } from './http/schemas.ts';

const mostReportDays = 92;

const listQuery = pageQuery().extend({
  territoryIds: commaList(idSchema, 100).describe('Left out, every territory.'),
  teamIds: commaList(idSchema, 100).describe('Instead of `territoryIds`.'),
  resourceIds: commaList(idSchema, 100),
  conditions: commaList(conditionSchema, 50),
  level: levelSchema.optional(),
  suppress: commaList(suppressionSchema, 4).describe('Work to leave out until a deadline passes.'),
  timeZone: timeZoneSchema.optional().describe("For times. Left out, each territory's own."),
});

const servicePowerCodes = {
  from: 55,
  to: 56,
  suppress: 80,
  timeZone: 144,
  teamIds: 200,
  territoryIds: 278,
  BUSY: 320,
};

const marking = {
  path: '/v1/jeopardy/{id}/mark',
  params: z.object({ id: z.string().max(300) }),
};

export const jeopardyRoutes = [
  route({
    method: 'GET',
    path: '/v1/jeopardy',
    operationId: 'listJeopardy',
    summary: 'List the work that is in jeopardy now',
    query: listQuery.extend({
      marked: z.stringbool().optional().describe('Only jeopardy that is dealt with, or is not.'),
    }),
    response: pageOf(workItemSchema),
    servicePowerCodes,
    async handle({ store, query }) {
      checkUnits(query);
      return { body: await readSnapshot(store, query) };
    },
  }),
  route({
    method: 'GET',
    path: '/v1/jeopardy/report',
    operationId: 'getJeopardyReport',
    summary: 'Read what was or is in jeopardy, day by day. `limit` counts work items',
    query: listQuery.extend({
      from: dateSchema.optional().describe('Required.'),
      to: dateSchema.optional().describe('Required. The last day, included.'),
    }),
    response: pageOf(jeopardyDaySchema),
    servicePowerCodes,
    async handle({ store, query }) {
      checkUnits(query);
      return { body: await readReport(store, { ...query, ...checkedRange(query) }) };
    },
  }),
  route({
    ...marking,
    method: 'PUT',
    operationId: 'markJeopardy',
    summary: 'Mark a jeopardy as dealt with',
    body: markInput,
    response: jeopardySchema,
    handle: async ({ store, actor, params, body }) => ({
      body: await setMark(store, params.id, { ...parseInput(markInput, body), by: actor }),
    }),
  }),
  route({
    ...marking,
    method: 'DELETE',
    operationId: 'unmarkJeopardy',
    summary: 'Take the mark off a jeopardy',
    statuses: [204],
    async handle({ store, params }) {
      await setMark(store, params.id);
      return {};
    },
  }),
  ...recordRoutes({
    path: '/v1/settings/jeopardy',
    name: 'JeopardySettings',
    type: jeopardySettings,
    schema: jeopardySettingsSchema,
    show: asStored,
    onlyId: settingsId,
  }),
];

// ServicePower tells these faults of one field apart, which a table by field cannot.

function checkUnits({ territoryIds, teamIds }: z.output<typeof listQuery>): void {
  if (territoryIds && teamIds) throw fault('teamIds', 'Give this or territoryIds, not both', 316);
  refuseRepeats('territoryIds', territoryIds ?? [], 811);
  refuseRepeats('teamIds', teamIds ?? [], 814);
}

function refuseRepeats(path: string, ids: string[], servicePowerCode: number): void {
  const at = ids.findIndex((id, index) => ids.indexOf(id) < index);
  if (at >= 0) throw fault(`${path}[${at}]`, `"${ids[at]}" is repeated`, servicePowerCode);
}

function checkedRange({ from, to }: { from?: string; to?: string }) {
  if (!from || !to) throw fault(from ? 'to' : 'from', 'Required', 638);
  if (to < from) throw fault('to', 'Must not be before from', 19);
  if (daysBetween(from, to) >= mostReportDays) {
    throw fault('to', `A range holds at most ${mostReportDays} days`, 53);
  }
  return { from, to };
}

function fault(path: string, message: string, servicePowerCode: number): Refusal {
  const refusal = invalid([{ path, message }]);
  return new Refusal(refusal.code, refusal.message, { ...refusal.details, servicePowerCode });
}
