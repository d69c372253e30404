import type { ProblemAppointment, ProblemResource } from '../problem.ts';
import type { Pairing, Qualification } from './rule.ts';

export const FULL_KNOWLEDGE = 10;

export const regionOf = ({ region, territoryId }: ProblemAppointment) => region ?? territoryId;

export function knowledgeOf({ appointment, resource, shift }: Pairing): number {
  const known = shift?.localKnowledge ?? resource.localKnowledge;
  if (!known) return FULL_KNOWLEDGE;
  const { regions, elsewhere = FULL_KNOWLEDGE } = known;
  const region = regionOf(appointment);
  return region !== undefined && Object.hasOwn(regions, region) ? regions[region]! : elsewhere;
}

export const localKnowledge: Qualification = {
  code: 'NO_LOCAL_KNOWLEDGE',
  fault(pairing) {
    if (knowledgeOf(pairing) > 0) return undefined;
    return `${pairing.resource.id} has no local knowledge of ${regionOf(pairing.appointment) ?? 'that place'}.`;
  },
};

type Knowledge = NonNullable<ProblemResource['localKnowledge']>;

/** The fields that apply a change to a resource's own local knowledge and to that of its shifts. */
export function changeKnowledge(
  { localKnowledge: own, shifts }: ProblemResource,
  change: (known: Knowledge) => Knowledge,
): Partial<ProblemResource> {
  return {
    localKnowledge: own && change(own),
    shifts: shifts.map((shift) =>
      shift.localKnowledge ? { ...shift, localKnowledge: change(shift.localKnowledge) } : shift,
    ),
  };
}
