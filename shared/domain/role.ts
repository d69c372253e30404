import { z } from 'zod';
import { blame, idSchema, nameSchema, noRepeats } from './fields.ts';
import { isScoped, permissionSchema } from './permission.ts';

export const parameterTypeSchema = z.enum(['territory', 'team', 'resource']);

export type ParameterType = z.output<typeof parameterTypeSchema>;

const roleFields = z.strictObject({
  name: nameSchema,
  description: z.string().max(1000).optional(),
  parameters: z
    .array(z.strictObject({ name: idSchema, type: parameterTypeSchema }))
    .max(10)
    .superRefine(noRepeats(({ name }) => name, 'name'))
    .default([])
    .describe('Each grant of the role gives values for these.'),
  permissions: z
    .array(
      z.strictObject({
        permission: permissionSchema,
        parameter: idSchema.optional().describe('Says where it holds. Left out, everywhere.'),
      }),
    )
    .max(100)
    .superRefine(
      noRepeats(({ permission, parameter }) =>
        parameter ? `${permission} for ${parameter}` : permission,
      ),
    ),
});

export const roleInput = roleFields.superRefine(({ parameters, permissions }, context) => {
  permissions.forEach(({ permission, parameter }, index) => {
    if (parameter === undefined) return;
    const path = ['permissions', index, 'parameter'];
    if (!isScoped(permission)) {
      blame(context, path, `${permission} concerns the whole organisation, and takes none`);
    } else if (!parameters.some(({ name }) => name === parameter)) {
      blame(context, path, `The role has no parameter "${parameter}"`);
    }
  });
  parameters.forEach(({ name }, index) => {
    if (permissions.some(({ parameter }) => parameter === name)) return;
    blame(context, ['parameters', index], `No permission names "${name}", so it limits nothing`);
  });
});

export const roleSchema = z.object({ id: idSchema, ...roleFields.shape }).meta({ id: 'Role' });

export type Role = z.output<typeof roleSchema>;
