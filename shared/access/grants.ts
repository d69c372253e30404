import { invalid, Refusal, type Fault } from '../domain/errors.ts';
import { wildcard, type Grant } from '../domain/grant.ts';
import type { Role } from '../domain/role.ts';
import { findMissing, noSuch } from '../records/lookups.ts';
import type { Store } from '../store/store.ts';
import { readRoles } from './roles.ts';

export * from '../domain/grant.ts';
export { refuseEscalation } from './grants-escalation.ts';
export { readRights } from './grants-rights.ts';

/** ServicePower tells apart faults of one field, which a route's table by field cannot. */
const numbers = {
  noSuchRole: 706,
  noSuchValue: 707,
  noSuchParameter: 708,
  roleRepeated: 709,
  valueRepeated: 801,
  parameterLeftOut: 802,
};

type GrantFault = Fault & { kind: keyof typeof numbers };

/** Refuses grants that do not fit their roles. `pathOf` says where each stands in the body. */
export async function checkGrants(
  store: Store,
  grants: Grant[],
  pathOf = (index: number) => `grants[${index}]`,
): Promise<void> {
  const roles = await readRoles(store, grants);
  const found = await Promise.all(
    grants.map(async (grant, index): Promise<GrantFault[]> => {
      const { roleId: id } = grant;
      const [role, at] = [roles.get(id), pathOf(index)];
      const path = `${at}.roleId`;
      if (!role) return [{ ...noSuch('role', { id, path }), kind: 'noSuchRole' }];
      if (grants.findIndex(({ roleId }) => roleId === id) < index) {
        return [{ path, message: `"${id}" is granted twice`, kind: 'roleRepeated' }];
      }
      return [...misfits(grant, role, at), ...(await missingValues(store, grant, role, at))];
    }),
  );
  const faults = found.flat();
  if (!faults[0]) return;
  const { code, message, details } = invalid(
    faults.map(({ path, message }) => ({ path, message })),
  );
  throw new Refusal(code, message, { ...details, servicePowerCode: numbers[faults[0].kind] });
}

function misfits({ parameters: given }: Grant, role: Role, at: string): GrantFault[] {
  const misgiven = given.flatMap(({ name, type, value }, index): GrantFault[] => {
    const path = `${at}.parameters[${index}]`;
    const defined = role.parameters.find((parameter) => parameter.name === name);
    if (!defined || defined.type !== (type ?? defined.type)) {
      const message = `The role "${role.id}" has no ${type ? `${type} ` : ''}parameter "${name}"`;
      return [{ path, message, kind: 'noSuchParameter' }];
    }
    const isFirst = given.findIndex((each) => each.name === name && each.value === value) === index;
    return isFirst ? [] : [{ path, message: `"${value}" is repeated`, kind: 'valueRepeated' }];
  });
  const leftOut = role.parameters
    .filter(({ name }) => !given.some((each) => each.name === name))
    .map(({ name, type }): GrantFault => {
      const message = `"${name}" needs a value: the id of a ${type}, or "${wildcard}"`;
      return { path: `${at}.parameters`, message, kind: 'parameterLeftOut' };
    });
  return [...misgiven, ...leftOut];
}

async function missingValues(store: Store, grant: Grant, role: Role, at: string) {
  const collections = {
    territory: store.territories,
    team: store.teams,
    resource: store.resources,
  };
  const missing = role.parameters.map(({ name, type }) => {
    const mentions = grant.parameters.flatMap(({ name: given, value: id }, index) =>
      given === name && id !== wildcard ? [{ id, path: `${at}.parameters[${index}].value` }] : [],
    );
    return findMissing<unknown>(collections[type], type, mentions);
  });
  return (await Promise.all(missing))
    .flat()
    .map((fault): GrantFault => ({ ...fault, kind: 'noSuchValue' }));
}
