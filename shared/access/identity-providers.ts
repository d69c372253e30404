import type { z } from 'zod';
import { invalid, Refusal } from '../domain/errors.ts';
import { identityProviderInput, type IdentityProvider } from '../domain/identity-provider.ts';
import { audited } from '../records/audit.ts';
import type { RecordType } from '../records/record-type.ts';
import type { Store } from '../store/store.ts';
import { checkGrants } from './grants.ts';

/** Each call with a provider's token reads them all. */
const mostProviders = 10;

type Input = z.output<typeof identityProviderInput>;

export const identityProviders: RecordType<Input, IdentityProvider> = {
  noun: 'identity provider',
  input: identityProviderInput,
  collection: (store) => store.identityProviders,
  trail: audited('identityProvider'),

  async prepare(store, { id, input }) {
    const turn = await store.counters.get('identity-providers');
    await checkAmongOthers(store, id, input);
    for (const [group, { grants }] of input.groups.entries()) {
      await checkGrants(store, grants, (index) => `groups[${group}].grants[${index}]`);
    }
    // Two saves meet on the counter, so neither can miss what the other adds.
    const writes = [store.counters.put('identity-providers', (turn?.value ?? 0) + 1, turn)];
    return { value: { id, ...input }, writes };
  },
};

async function checkAmongOthers(store: Store, id: string, { issuer }: Input): Promise<void> {
  const others = (await store.identityProviders.listValues()).filter((other) => other.id !== id);
  const twin = others.find((other) => other.issuer === issuer);
  if (twin) {
    const message = `The identity provider "${twin.id}" already has this issuer.`;
    throw new Refusal('NAME_TAKEN', message, { errors: [{ path: 'issuer', message }] });
  }
  if (others.length >= mostProviders) {
    throw invalid([{ path: '', message: `There are at most ${mostProviders} identity providers` }]);
  }
}
