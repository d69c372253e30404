import { z } from 'zod';
import { ownerIdOf } from '../../shared/access/scopes-runs.ts';
import { answerSchema, questionInput } from '../../shared/assistant/agent-schemas.ts';
import { countQuestion } from '../../shared/assistant/allowance.ts';
import { assistantSettings, readEndpoint } from '../../shared/assistant/settings.ts';
import { assistantSettingsSchema } from '../../shared/domain/assistant-settings.ts';
import { Refusal } from '../../shared/domain/errors.ts';
import { parseInput } from '../../shared/domain/validation.ts';
import { settingsId } from '../../shared/records/settings.ts';
import { onBehalfOf } from './http/in-process.ts';
import { asStored, recordRoutes } from './http/record-routes.ts';
import { route, type Route } from './http/route.ts';

const asking = { path: '/v1/agent', access: 'agent.ask' } as const;

const noModel = 'No model is configured. An admin can set one at /v1/settings/assistant.';

export function agentRoutes(allRoutes: () => Route[]): Route[] {
  return [
    route({
      ...asking,
      method: 'POST',
      operationId: 'askAgent',
      summary: "Ask the configured model, which uses tools with the caller's permissions",
      body: questionInput,
      response: answerSchema,
      async handle(call) {
        const question = parseInput(questionInput, call.body);
        const endpoint = await readEndpoint(call.store);
        if (!endpoint) throw new Refusal('MODEL_NOT_CONFIGURED', noModel);
        await countQuestion(call.store, ownerIdOf(call.actor), endpoint.questionsPerHour);
        const { answerQuestion } = await import('../../shared/assistant/agent.ts');
        return {
          body: await answerQuestion(question, {
            endpoint,
            rights: call.rights,
            api: onBehalfOf(call, allRoutes()),
            askedAt: call.askedAt,
          }),
        };
      },
    }),
    route({
      ...asking,
      method: 'GET',
      operationId: 'getAgent',
      summary: 'See which model would answer',
      response: z.object({ model: z.string().nullable().describe('Null if none is configured.') }),
      handle: async ({ store }) => ({
        body: { model: (await readEndpoint(store))?.model ?? null },
      }),
    }),
    ...recordRoutes({
      path: '/v1/settings/assistant',
      name: 'AssistantSettings',
      type: assistantSettings,
      schema: assistantSettingsSchema,
      show: asStored,
      onlyId: settingsId,
    }),
  ];
}
