import type { Grant } from '../domain/grant.ts';
import { byId } from '../domain/lists.ts';
import type { Role } from '../domain/role.ts';
import type { Store } from '../store/store.ts';
import { builtInRoles } from './roles-built-in.ts';

/** The roles that some grants name, by id, among others. */
export async function readRoles(store: Store, grants: Grant[]): Promise<Map<string, Role>> {
  const customIds = grants.map(({ roleId }) => roleId).filter((id) => !builtInRoles.has(id));
  return byId([...builtInRoles.values(), ...(await store.roles.values(customIds))]);
}
