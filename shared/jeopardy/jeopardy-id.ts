import { z } from 'zod';
import { idSchema } from '../domain/fields.ts';
import { workItemTypeSchema, type WorkItemRef } from '../domain/jeopardy.ts';

/** A jeopardy's id says where to find it, and lasts as long as its cause. */
export interface JeopardyAddress {
  territoryId: string;
  ref: WorkItemRef;
  cause: string;
}

const partsSchema = z.tuple([idSchema, workItemTypeSchema, idSchema, z.string()]);

export function jeopardyId({ territoryId, ref, cause }: JeopardyAddress): string {
  return Buffer.from([territoryId, ref.type, ref.id, cause].join('#')).toString('base64url');
}

export function addressOf(text: string): JeopardyAddress | undefined {
  const parts = partsSchema.safeParse(Buffer.from(text, 'base64url').toString().split('#')).data;
  if (!parts) return undefined;
  const [territoryId, type, id, cause] = parts;
  return { territoryId, ref: { type, id }, cause };
}
