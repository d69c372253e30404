import { z } from 'zod';
import { idSchema, nameSchema } from './fields.ts';

/** The provider that is our own schedule. It always exists, and has no record. */
export const ownProviderId = 'schedule';

export const providerInput = z.strictObject({
  name: nameSchema,
  url: z
    .url({ protocol: /^https?$/, error: 'Expected an http or https URL', abort: true })
    .max(500)
    .refine((url) => !/[@?#]/.test(url), 'Must have no user name, query or fragment'),
  timeoutSeconds: z.number().min(0.1).max(10).default(5),
  token: z
    .string()
    .regex(/^[!-~]{0,4000}$/, 'Expected up to 4,000 ASCII characters, without spaces')
    .optional()
    .describe(
      'Sent as a bearer token, and never shown. Left out, it is kept. Empty, it is removed.',
    ),
});

export const providerSchema = z
  .object({
    id: idSchema,
    ...providerInput.omit({ token: true }).shape,
    tokenId: z.string().optional().describe('There if it has a token, and new with each one.'),
  })
  .meta({ id: 'Provider' });

export type Provider = z.output<typeof providerSchema>;
