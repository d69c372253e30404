import { z } from 'zod';
import { digestSchema, mostPages } from '../../shared/backup/format.ts';
import { longestPauseSeconds, pauseWriting } from '../../shared/backup/pausing.ts';
import {
  beginRestore,
  restoreInput,
  restorePage,
  restoreSchema,
} from '../../shared/backup/restore.ts';
import { backupStepSchema, stepBackup } from '../../shared/backup/take.ts';
import { instantSchema } from '../../shared/domain/fields.ts';
import { parseInput } from '../../shared/domain/validation.ts';
import { route } from './http/route.ts';

const pauseInput = z.strictObject({ seconds: z.int().min(1).max(longestPauseSeconds) });

const pauseSchema = z.object({ endsAt: instantSchema });

const pageInput = z.strictObject({ page: z.string().max(4_000_000) });

export const backupRoutes = [
  route({
    method: 'GET',
    path: '/v1/backup',
    operationId: 'getBackup',
    summary: 'Read the next part of a full backup, secrets included',
    query: z.strictObject({ cursor: z.string().max(6000).optional() }),
    response: backupStepSchema,
    handle: async ({ store, query }) => ({ body: await stepBackup(store, query.cursor) }),
  }),
  route({
    method: 'PUT',
    path: '/v1/backup/pause',
    operationId: 'pauseWriting',
    summary: 'Hold off edits and scheduled jobs, so that a backup can be taken',
    body: pauseInput,
    response: pauseSchema,
    handle: async ({ store, body }) => ({
      body: await pauseWriting(store, parseInput(pauseInput, body).seconds),
    }),
  }),
  route({
    method: 'DELETE',
    path: '/v1/backup/pause',
    operationId: 'resumeWriting',
    summary: "End a backup's pause",
    statuses: [204],
    async handle({ store }) {
      await pauseWriting(store, 0);
      return {};
    },
  }),
  route({
    method: 'POST',
    path: '/v1/restores',
    operationId: 'beginRestore',
    summary: 'Begin, or take up again, restoring a backup into an empty installation',
    body: restoreInput,
    response: restoreSchema,
    handle: async ({ store, body }) => ({
      body: await beginRestore(store, parseInput(restoreInput, body)),
    }),
  }),
  route({
    method: 'PUT',
    path: '/v1/restores/{id}/pages/{number}',
    operationId: 'restorePage',
    summary: 'Write the next page of a backup',
    params: z.object({ id: digestSchema, number: z.coerce.number().int().min(1).max(mostPages) }),
    body: pageInput,
    response: restoreSchema,
    handle: async ({ store, params, body }) => ({
      body: await restorePage(store, params.id, params.number, parseInput(pageInput, body).page),
    }),
  }),
];
