import { randomUUID } from 'node:crypto';
import type { z } from 'zod';
import { invalid, Refusal } from '../domain/errors.ts';
import { ownProviderId, providerInput, type Provider } from '../domain/provider.ts';
import { audited } from '../records/audit.ts';
import type { RecordType } from '../records/record-type.ts';
import type { Write } from '../store/item.ts';
import type { Store } from '../store/store.ts';
import { namedBySettings, providersIn } from './settings.ts';

export const providers: RecordType<z.output<typeof providerInput>, Provider> = {
  noun: 'provider',
  input: providerInput,
  readOnly: ['tokenId'],
  collection: (store) => store.providers,
  references: namedBySettings(providersIn),
  trail: audited('provider'),

  async prepare(store, { id, input: { token, ...fields }, previous }) {
    if (id === ownProviderId) {
      throw new Refusal('BUILT_IN', `The provider "${id}" is your own schedule. Use another id.`);
    }
    const value = { id, ...fields };
    if (token === undefined) {
      // Otherwise whoever may edit a provider could read its token, by having it sent to them.
      if (previous?.tokenId && new URL(previous.url).origin !== new URL(fields.url).origin) {
        throw invalid([
          { path: 'token', message: 'Required when the URL moves to another server' },
        ]);
      }
      return { value: { ...value, tokenId: previous?.tokenId } };
    }
    const writes = forgetToken(store, previous);
    if (token === '') return { value, writes };
    const tokenId = randomUUID();
    return {
      value: { ...value, tokenId },
      writes: [...writes, store.providerTokens.overwrite(tokenId, token)],
    };
  },

  prepareDeletion: (store, provider) => Promise.resolve(forgetToken(store, provider)),
};

function forgetToken(store: Store, provider: Provider | undefined): Write[] {
  return provider?.tokenId ? [store.providerTokens.delete(provider.tokenId)] : [];
}
