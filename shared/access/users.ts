import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { Refusal } from '../domain/errors.ts';
import { userInput, type User, type UserInput } from '../domain/user.ts';
import { audited } from '../records/audit.ts';
import type { RecordType } from '../records/record-type.ts';
import type { Write } from '../store/item.ts';
import type { Store } from '../store/store.ts';
import { checkGrants, isAdmin } from './grants.ts';
import { hashPassword } from './passwords.ts';
import { sha256 } from './secrets.ts';
import { endAllSessions } from './sessions.ts';
import { forgetGuesses } from './throttle.ts';

type Subject = NonNullable<User['oidc']>;

export const userTrail = audited<User>('user');

export const users: RecordType<UserInput, User> = {
  noun: 'user',
  input: userInput,
  readOnly: ['uuid', 'passwordId'],
  collection: (store) => store.users,
  links: (store, user) => (isActiveAdmin(user) ? [store.adminIds.overwrite(user.id, user.id)] : []),
  trail: userTrail,

  async prepare(store, { id, input: { password, ...fields }, previous }) {
    // A grant that names a deleted territory must not keep its user from being disabled.
    if (!isDeepStrictEqual(fields.grants, previous?.grants))
      await checkGrants(store, fields.grants);
    const hash = password && !fields.oidc ? await hashPassword(password) : undefined;
    const keptId = fields.oidc ? undefined : previous?.passwordId;
    const passwordId = hash ? randomUUID() : keptId;
    const value = { id, ...fields, uuid: previous?.uuid ?? randomUUID(), passwordId };
    const isShutOut = !value.enabled || passwordId !== previous?.passwordId;
    const writes = [
      ...(await keepAnAdmin(store, previous, value)),
      ...(await takeSubject(store, previous, value)),
      ...(hash ? [store.passwords.overwrite(id, hash), forgetGuesses(store, id)] : []),
      ...(passwordId ? [] : [store.passwords.delete(id)]),
      ...(isShutOut ? [endAllSessions(store, id)] : []),
    ];
    return { value, writes };
  },

  async prepareDeletion(store, user) {
    return [
      ...(await keepAnAdmin(store, user)),
      ...(await takeSubject(store, user)),
      store.passwords.delete(user.id),
      endAllSessions(store, user.id),
    ];
  },
};

export async function findUserBySubject(store: Store, oidc: Subject): Promise<User | undefined> {
  const link = await store.userIdsBySubject.get(subjectKey(oidc));
  return link && (await store.users.get(link.value))?.value;
}

/** One who has no way to sign in is of no help once the others have gone. */
function isActiveAdmin(user: User | undefined): boolean {
  if (!user?.enabled || !isAdmin(user.grants)) return false;
  return user.passwordId !== undefined || user.oidc !== undefined;
}

/** Pins another admin, so that of two calls that each count on the other, only one lands. */
async function keepAnAdmin(store: Store, before?: User, after?: User): Promise<Write[]> {
  if (!before || !isActiveAdmin(before) || isActiveAdmin(after)) return [];
  const other = (await store.adminIds.list({ limit: 2 })).find(({ value }) => value !== before.id);
  if (other) return [store.adminIds.check(other.value, other)];
  throw new Refusal('LAST_ADMIN', `"${before.id}" is the last admin. Make another one first.`);
}

async function takeSubject(store: Store, before?: User, after?: User): Promise<Write[]> {
  if (isDeepStrictEqual(before?.oidc, after?.oidc)) return [];
  const released = before?.oidc ? [store.userIdsBySubject.delete(subjectKey(before.oidc))] : [];
  if (!after?.oidc) return released;
  const holder = await store.userIdsBySubject.get(subjectKey(after.oidc));
  if (holder) {
    const message = `The user "${holder.value}" already has this subject.`;
    throw new Refusal('NAME_TAKEN', message, { errors: [{ path: 'oidc.subject', message }] });
  }
  return [...released, store.userIdsBySubject.put(subjectKey(after.oidc), after.id, undefined)];
}

/** Hashed, since the two can be longer than a key may be. */
function subjectKey({ issuer, subject }: Subject): string {
  return sha256(JSON.stringify([issuer, subject]));
}
