import { z } from 'zod';
import { orderRoutePoints, routePointsInput } from '../../../shared/adapters/route-points.ts';
import { invalid, Refusal } from '../../../shared/domain/errors.ts';
import { parseInput } from '../../../shared/domain/validation.ts';
import { route, type Route } from '../http/route.ts';

const invalidParameters = { code: 6, description: 'Invalid parameters' };

export const routePointRoutes: Route[] = [
  route({
    method: 'POST',
    path: '/task/route/points/optimize',
    operationId: 'optimizeRoutePoints',
    summary: 'Order the points of one route, by their windows and then for the least travel',
    access: 'problems.solve',
    body: routePointsInput,
    takesFile: true,
    statuses: [200, 400],
    response: z.union([
      z.object({ success: z.literal(true), result: z.array(z.int()) }),
      z.object({
        success: z.literal(false),
        status: z.object({ code: z.int(), description: z.string() }),
        detail: z.string(),
      }),
    ]),
    async handle({ store, file, askedAt }) {
      try {
        const input = parseInput(routePointsInput, readParameters(file.toString()));
        const result = await orderRoutePoints(store, input, askedAt);
        return { body: { success: true as const, result } };
      } catch (error) {
        if (!(error instanceof Refusal && error.code === 'VALIDATION_FAILED')) throw error;
        const body = { success: false as const, status: invalidParameters, detail: error.message };
        return { status: 400, body };
      }
    },
  }),
];

/** A JSON object, or a form whose fields each hold JSON. */
function readParameters(text: string): unknown {
  if (text.trimStart().startsWith('{')) return readJson(text, '');
  const fields = [...new URLSearchParams(text)].filter(([name]) =>
    Object.hasOwn(routePointsInput.shape, name),
  );
  return Object.fromEntries(fields.map(([name, json]) => [name, readJson(json, name)]));
}

function readJson(text: string, path: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw invalid([{ path, message: 'Expected JSON' }]);
  }
}
