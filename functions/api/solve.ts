import { z } from 'zod';
import { ownerIdOf, requireOwnProblem } from '../../shared/access/scopes-runs.ts';
import { longestSolveSeconds } from '../../shared/domain/optimization.ts';
import { readRun } from '../../shared/runs/run-records.ts';
import { readAnswer, solveFile } from '../../shared/runs/solve-file.ts';
import { route } from './http/route.ts';
import { runParams } from './runs.ts';

/** A VRPLIB instance is answered in plain text. */
const mediaTypes = { 200: ['application/json', 'text/plain'] };

export const solveRoutes = [
  route({
    method: 'POST',
    path: '/v1/solve',
    operationId: 'solveProblem',
    summary: 'Solve a self-contained problem: at once if it is small, otherwise as a run',
    access: 'problems.solve',
    query: z.strictObject({
      seconds: z.coerce.number().min(0).max(longestSolveSeconds).optional(),
      seed: z.coerce.number().int().min(0).optional(),
    }),
    headers: ['Idempotency-Key'],
    body: z.unknown().describe('A native problem, VROOM input or a VRPLIB instance.'),
    takesFile: true,
    statuses: [200, 202],
    mediaTypes,
    response: z
      .unknown()
      .describe("With 200, the answer in the problem's format. With 202, a run."),
    async handle(call) {
      const { store, file, query, idempotencyKey, askedAt } = call;
      const ownerId = ownerIdOf(call.actor);
      const result = await solveFile(call, { file, ...query, idempotencyKey, ownerId, askedAt });
      if ('answer' in result) return { file: result.answer };
      const { runId } = result;
      return { status: 202, body: await readRun(store, runId), location: `/v1/runs/${runId}` };
    },
  }),
  route({
    method: 'GET',
    path: '/v1/runs/{id}/plan',
    operationId: 'getRunPlan',
    summary: "Read the answer to a self-contained problem, in the problem's format",
    access: 'problems.solve',
    params: runParams,
    mediaTypes,
    response: z.unknown(),
    async handle(call) {
      await requireOwnProblem(call, call.params.id);
      return { file: await readAnswer(call.store, call.params.id) };
    },
  }),
];
