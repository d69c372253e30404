import { Refusal } from '../domain/errors.ts';
import type { User, UserInput } from '../domain/user.ts';
import type { Store } from '../store/store.ts';
import { refuseEscalation, type Grant } from './grants.ts';
import type { Rights } from './permissions.ts';
import type { RecordGuard, ScopedCall } from './scopes-guards.ts';

export const userGuard: RecordGuard<UserInput, User> = {
  covers: () => true,
  async checkEdit(call, { input, previous }) {
    if (previous) await refuseOutranked(call, previous);
    if (input.oidc) call.rights.require('admin');
    await refuseEscalation(call.store, call.rights, input.grants);
  },
  checkDeletion: refuseOutranked,
};

export async function holdsAll(store: Store, rights: Rights, grants: Grant[]): Promise<boolean> {
  try {
    await refuseEscalation(store, rights, grants);
    return true;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

/** Whoever can change a user can set their password, and so become them. */
async function refuseOutranked({ store, rights }: ScopedCall, user: User): Promise<void> {
  // Groups can give someone with `oidc` anything at all.
  if (user.oidc) rights.require('admin');
  if (await holdsAll(store, rights, user.grants)) return;
  throw new Refusal('FORBIDDEN', `The user "${user.id}" holds more than you do.`);
}
