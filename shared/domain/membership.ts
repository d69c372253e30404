import { z } from 'zod';
import { blame, checkDateOrder, coordinatesSchema, dateSchema, idSchema } from './fields.ts';
import { unique } from './lists.ts';

const membershipSchema = z
  .strictObject({
    territoryId: idSchema,
    teamId: idSchema.optional().describe('A team of that territory.'),
    type: z.enum(['primary', 'secondary', 'relocation']).default('primary'),
    startDate: dateSchema.optional(),
    endDate: dateSchema.optional().describe('The last day of the membership.'),
    home: coordinatesSchema
      .optional()
      .describe(
        "Where days start and end while this is the base, instead of the resource's own places.",
      ),
  })
  .superRefine(checkDateOrder);

export type Membership = z.output<typeof membershipSchema>;

/** An edit checks and links every territory, old and new, within one transaction. */
const mostTerritories = 20;

export const membershipsSchema = z
  .array(membershipSchema)
  .max(100)
  .superRefine((memberships, context) => {
    if (territoryIdsOf(memberships).length > mostTerritories) {
      blame(context, [], `A resource belongs to at most ${mostTerritories} territories`);
    }
    memberships.forEach((membership, index) => {
      const { type, startDate, endDate } = membership;
      const rival = memberships
        .slice(0, index)
        .find((other) => other.type === type && coversAnyOf(other, startDate, endDate));
      if (rival && type !== 'secondary') {
        blame(
          context,
          [index],
          `Overlaps the ${type} membership of "${rival.territoryId}". Change the dates, or make one "secondary"`,
        );
      }
    });
  })
  .default([]);

export function territoryIdsOf(memberships: Membership[]): string[] {
  return unique(memberships.map((membership) => membership.territoryId));
}

/** Whether the membership holds on any date from `from` to `to`. Absent ends are open. */
export function coversAnyOf({ startDate, endDate }: Membership, from?: string, to?: string) {
  return !(startDate && to && to < startDate) && !(endDate && from && endDate < from);
}

/**
 * The memberships in force on a date. The first is the base, which sets the time zone and home.
 * A relocation suspends the others, because the resource is away.
 */
export function membershipsOn(memberships: Membership[], date: string): Membership[] {
  const ofType = (type: Membership['type']) =>
    memberships.filter((each) => each.type === type && coversAnyOf(each, date, date));
  const relocation = ofType('relocation');
  return relocation.length > 0 ? relocation : [...ofType('primary'), ...ofType('secondary')];
}

/** The teams that a resource is posted to on a date, that of its base first. */
export function teamIdsOn({ memberships }: { memberships: Membership[] }, date: string): string[] {
  return unique(membershipsOn(memberships, date).flatMap(({ teamId }) => teamId ?? []));
}
