import type { z } from 'zod';
import { Refusal } from '../domain/errors.ts';
import type { Grant } from '../domain/grant.ts';
import { roleInput, type Role } from '../domain/role.ts';
import { audited } from '../records/audit.ts';
import { referencesOf, type RecordType } from '../records/record-type.ts';
import type { Store } from '../store/store.ts';
import type { Rights } from './permissions.ts';
import { builtInRoles } from './roles-built-in.ts';
import type { RecordGuard } from './scopes-guards.ts';

type RoleInput = z.output<typeof roleInput>;

export const roles: RecordType<RoleInput, Role> = {
  noun: 'role',
  input: roleInput,
  collection: (store) => store.roles,
  builtIn: (id) => builtInRoles.get(id),
  trail: audited('role'),

  prepare(_, { id, input }) {
    if (builtInRoles.has(id)) {
      throw new Refusal('BUILT_IN', `The role "${id}" cannot be changed. Copy it to another id.`);
    }
    return Promise.resolve({ value: { id, ...input } });
  },

  // No gate is needed, since a grant of a role that has gone gives nothing.
  references: {
    gates: () => [],
    async find(store, { id }) {
      const [users, keys, providers] = await Promise.all([
        store.users.listValues(),
        store.apiKeys.listValues(),
        store.identityProviders.listValues(),
      ]);
      const holds = ({ grants }: { grants: Grant[] }) => grants.some((each) => each.roleId === id);
      const idsOf = (records: { id: string }[]) => records.map((record) => record.id);
      return [
        ...referencesOf('user', idsOf(users.filter(holds))),
        ...referencesOf('API key', idsOf(keys.filter(holds))),
        ...referencesOf('identity provider', idsOf(providers.filter((p) => p.groups.some(holds)))),
      ];
    },
  },
};

/** The built-in ones first, then by id. */
export async function listRoles(store: Store): Promise<Role[]> {
  return [...builtInRoles.values(), ...(await store.roles.listValues())];
}

export const roleGuard: RecordGuard<RoleInput, Role> = {
  covers: () => true,
  checkEdit: ({ rights }, { input, previous }) => refuseChangesBeyond(rights, previous, input),
  checkDeletion: ({ rights }, role) => refuseChangesBeyond(rights, role),
};

/** A role may have been granted for anywhere, so what an edit gives or takes must be held everywhere. */
function refuseChangesBeyond(editor: Rights, before?: RoleInput, after?: RoleInput): void {
  const [was, now] = [linesOf(before), linesOf(after)];
  for (const [line, permission] of [...was, ...now]) {
    if ((was.has(line) && now.has(line)) || editor.scope(permission).isEverything) continue;
    const message = `Only someone who holds ${permission} everywhere changes it in a role.`;
    throw new Refusal('FORBIDDEN', message, { permission });
  }
}

/** A parameter's type is part of each line that names it. */
function linesOf(role?: RoleInput) {
  return new Map(
    role?.permissions.map(({ permission, parameter }) => {
      const type = role.parameters.find(({ name }) => name === parameter)?.type;
      return [[permission, parameter, type].join(' '), permission];
    }),
  );
}
