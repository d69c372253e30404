import { z } from 'zod';
import { idSchema, nameSchema, noRepeats } from './fields.ts';
import { grantsSchema } from './grant.ts';

export const issuerSchema = z.string().min(1).max(500);

/** No shared-secret algorithm is here, since a public key could then be used to sign. */
const algorithmSchema = z.enum([
  'RS256',
  'RS384',
  'RS512',
  'PS256',
  'PS384',
  'PS512',
  'ES256',
  'ES384',
  'ES512',
  'EdDSA',
]);

const loopbackHosts = ['127.0.0.1', '[::1]', 'localhost'];

const jwksUrlSchema = z
  .url({ protocol: /^https?$/, error: 'Expected an https URL', abort: true })
  .max(500)
  .refine((text) => {
    const { protocol, hostname } = new URL(text);
    return protocol === 'https:' || loopbackHosts.includes(hostname);
  }, 'Must be https, unless it is on this machine')
  .refine((text) => {
    const { username, password } = new URL(text);
    return !username && !password;
  }, 'Must have no user name or password');

export const identityProviderInput = z.strictObject({
  name: nameSchema,
  issuer: issuerSchema.describe('The `iss` of its tokens, exactly.'),
  audience: z.string().min(1).max(500).describe('What their `aud` must hold.'),
  jwksUrl: jwksUrlSchema,
  algorithms: z.array(algorithmSchema).min(1).max(10).default(['RS256']),
  groupsClaim: z.string().min(1).max(200).default('groups'),
  groups: z
    .array(z.strictObject({ name: z.string().min(1).max(255), grants: grantsSchema }))
    .max(100)
    .superRefine(noRepeats((group) => group.name, 'name'))
    .default([]),
});

export const identityProviderSchema = z
  .object({ id: idSchema, ...identityProviderInput.shape })
  .meta({ id: 'IdentityProvider' });

export type IdentityProvider = z.output<typeof identityProviderSchema>;
