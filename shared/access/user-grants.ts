import { z } from 'zod';
import { invalid, notFound, Refusal } from '../domain/errors.ts';
import type { User, UserInput } from '../domain/user.ts';
import { noSuch } from '../records/lookups.ts';
import type { RecordType } from '../records/record-type.ts';
import { draftSave, type Save, type Saved } from '../records/save.ts';
import { retrying } from '../store/retry.ts';
import type { Store } from '../store/store.ts';
import { checkGrants, grantSchema, type Grant } from './grants.ts';
import { readRoles } from './roles.ts';

export const grantChangesInput = z.strictObject({
  changes: z
    .array(
      z.strictObject({
        action: z
          .enum(['add', 'update', 'remove'])
          .describe('`update` replaces all the parameters, and `remove` ignores those given.'),
        ...grantSchema.shape,
      }),
    )
    .min(1)
    .max(40),
});

type Change = z.output<typeof grantChangesInput>['changes'][number];

/** Makes the changes in order, all or none. */
export function changeGrants(
  store: Store,
  users: RecordType<UserInput, User>,
  target: Omit<Save, 'body' | 'mode'>,
  changes: Change[],
): Promise<Saved<User>> {
  return retrying(async () => {
    const stored = await store.users.get(target.id);
    if (!stored) throw notFound('user', target.id);
    let { grants } = stored.value;
    for (const [index, change] of changes.entries()) {
      grants = await changed(store, grants, change, `changes[${index}]`);
    }
    const save = { ...target, body: { grants }, mode: 'merge' } as const;
    const { saved, writes } = await draftSave(store, users, save, stored);
    await store.write(writes);
    return saved;
  });
}

async function changed(store: Store, grants: Grant[], { action, ...grant }: Change, at: string) {
  const { roleId } = grant;
  const index = grants.findIndex((held) => held.roleId === roleId);
  if (action === 'remove' && index >= 0) return grants.toSpliced(index, 1);
  if (!(await readRoles(store, [grant])).has(roleId)) {
    throw invalid([noSuch('role', { id: roleId, path: `${at}.roleId` })]);
  }
  if (action === 'add' && index >= 0) {
    const message = `The user already has the role "${roleId}". Use "update" to change it.`;
    throw new Refusal('ROLE_ALREADY_GRANTED', message);
  }
  if (action !== 'add' && index < 0) {
    throw new Refusal('ROLE_NOT_GRANTED', `The user does not have the role "${roleId}".`);
  }
  await checkGrants(store, [grant], () => at);
  return index < 0 ? [...grants, grant] : grants.with(index, grant);
}
