import { z } from 'zod';
import { idSchema, nameSchema } from './fields.ts';

export const teamInput = z.strictObject({ name: nameSchema, territoryId: idSchema });

export const teamSchema = z.object({ id: idSchema, ...teamInput.shape }).meta({ id: 'Team' });

export type Team = z.output<typeof teamSchema>;
