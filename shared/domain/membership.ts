import { z } from 'zod';
import { coversAnyOf } from './dated.ts';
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
      const rival = memberships.slice(0, index).find((other) => areRivals(membership, other));
      if (!rival) return;
      const orElse = rival.type === 'secondary' ? '' : ', or make one "secondary"';
      const message = `Overlaps the ${rival.type} membership of "${rival.territoryId}". Change the dates${orElse}`;
      blame(context, [index], message, 'POSTINGS_OVERLAP');
    });
  })
  .default([]);

function areRivals(one: Membership, other: Membership): boolean {
  const competes = one.type !== 'secondary' || one.territoryId === other.territoryId;
  return one.type === other.type && competes && coversAnyOf(other, one.startDate, one.endDate);
}

export function territoryIdsOf(memberships: Membership[]): string[] {
  return unique(memberships.map((membership) => membership.territoryId));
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
