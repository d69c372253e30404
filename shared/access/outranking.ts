import { Refusal } from '../domain/errors.ts';
import type { User } from '../domain/user.ts';
import type { Store } from '../store/store.ts';
import { refuseEscalation, type Grant } from './grants.ts';
import type { Rights } from './permissions.ts';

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
export async function refuseOutranked(store: Store, editor: Rights, user: User): Promise<void> {
  // Groups can give someone with `oidc` anything at all.
  if (user.oidc) editor.require('admin');
  if (await holdsAll(store, editor, user.grants)) return;
  throw new Refusal('FORBIDDEN', `The user "${user.id}" holds more than you do.`);
}
