import { createHash } from 'node:crypto';
import { z } from 'zod';
import { idSchema } from '../domain/fields.ts';
import { workItemTypeSchema, type WorkItemRef } from '../domain/jeopardy.ts';

/** A jeopardy's id says where to find it, and lasts as long as its cause. */
export interface JeopardyAddress {
  territoryId: string;
  ref: WorkItemRef;
  causeDigest: string;
}

const partsSchema = z.tuple([idSchema, workItemTypeSchema, idSchema, z.string()]);

export function jeopardyId({ territoryId, ref, causeDigest }: JeopardyAddress): string {
  return Buffer.from([territoryId, ref.type, ref.id, causeDigest].join('#')).toString('base64url');
}

/** A cause can name work that whoever sees the id may not. */
export function digestOfCause(cause: string): string {
  return createHash('sha256').update(cause).digest('base64url').slice(0, 16);
}

export function addressOf(text: string): JeopardyAddress | undefined {
  const parts = partsSchema.safeParse(Buffer.from(text, 'base64url').toString().split('#')).data;
  if (!parts) return undefined;
  const [territoryId, type, id, causeDigest] = parts;
  return { territoryId, ref: { type, id }, causeDigest };
}
