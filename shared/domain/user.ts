import { z } from 'zod';
import { idSchema, nameSchema } from './fields.ts';
import { grantsSchema } from './grant.ts';
import { issuerSchema } from './identity-provider.ts';

export const newPasswordSchema = z.string().min(12).max(200);

/** Any text may be tried, so that a refusal says nothing about the rules. */
export const guessedPasswordSchema = z.string().min(1).max(200);

export const userInput = z.strictObject({
  name: nameSchema,
  email: z.email().max(254).optional(),
  enabled: z.boolean().default(true),
  grants: grantsSchema.default([]),
  password: newPasswordSchema
    .optional()
    .describe('Never shown. Left out, it is kept. Ignored for a user with `oidc`.'),
  oidc: z
    .strictObject({ issuer: issuerSchema, subject: z.string().min(1).max(255) })
    .optional()
    .describe("The `iss` and `sub` of this user's tokens. Such a user has no password."),
});

export type UserInput = z.output<typeof userInput>;

export const userSchema = z
  .object({
    id: idSchema,
    ...userInput.omit({ password: true }).shape,
    uuid: z.uuid().describe('Tells this user from a deleted one that had the same id.'),
    passwordId: z.uuid().optional().describe('There if they have a password, and new with each.'),
  })
  .meta({ id: 'User' });

export type User = z.output<typeof userSchema>;
