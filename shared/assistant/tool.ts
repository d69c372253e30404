import type { z } from 'zod';
import type { Access } from '../access/permissions.ts';
import { Refusal } from '../domain/errors.ts';
import { parseInput } from '../domain/validation.ts';
import { refusalOf } from '../refusal.ts';
import { log } from '../telemetry.ts';
import type { CallApi } from './api.ts';

export interface Tool<Input extends z.ZodObject = z.ZodObject> {
  name: string;
  title: string;
  /** For a model to read. */
  description: string;
  /** Decides only to whom it is offered. The API judges each call that it makes. */
  needs: Access;
  /** No tool writes anything else. */
  writesScenario?: true;
  input: Input;
  run(input: z.output<Input>, api: CallApi): Promise<object>;
}

export function tool<Input extends z.ZodObject>(definition: Tool<Input>): Tool {
  return definition;
}

export interface ToolError {
  code: string;
  detail: string;
}

export type Outcome = { result: object; error?: never } | { error: ToolError; result?: never };

/** About 12,000 tokens. */
const mostResultCharacters = 40_000;

/** A failure is an outcome too, so that a model can put its call right or tell the user. */
export async function runTool(tool: Tool, input: unknown, api: CallApi): Promise<Outcome> {
  try {
    const result = await tool.run(parseInput(tool.input, input), api);
    if (JSON.stringify(result).length > mostResultCharacters) {
      throw new Refusal(
        'TOO_LARGE',
        'The result is too long. Ask for fewer days or a lower limit.',
      );
    }
    return { result };
  } catch (error) {
    const refusal = refusalOf(error);
    if (refusal) return { error: { code: refusal.code, detail: refusal.message } };
    log.error('A tool failed.', { tool: tool.name, error });
    return { error: { code: 'INTERNAL_ERROR', detail: 'Something went wrong on our side.' } };
  }
}
