import type { Dated } from '../domain/dated.ts';
import type { Membership } from '../domain/membership.ts';
import type { Resource } from '../domain/resource.ts';
import { isObject } from '../records/merge-patch.ts';
import type { Fields, Spared } from './sparing.ts';

/** Plain columns have no dates, so a row changes only as much of a list as they can say. */
export function spareResource(fields: Fields, standing: Resource, emptied: string[] = []): Spared {
  const spared = sparePostings(fields, standing.memberships, emptied);
  const { skills } = fields;
  if (!isListOf(skills, ['id', 'level'])) return spared;
  const dated = skills.flatMap((skill) => withDates(skill, standing.skills));
  return { ...spared, fields: { ...spared.fields, skills: dated } };
}

function sparePostings(fields: Fields, held: Membership[], emptied: string[]): Spared {
  const { memberships, ...rest } = fields;
  const listed = memberships === null && emptied.includes('territoryId') ? [] : memberships;
  if (!isListOf(listed, ['territoryId', 'teamId', 'type'])) return { fields };
  const [base, ...others] = listed;
  const isPlain = base
    ? !('type' in base) && others.every(({ type }) => type === 'secondary')
    : memberships === null;
  if (!isPlain) return { fields };

  const primaries = held.filter(({ type }) => type === 'primary');
  const there = primaries.filter(({ territoryId }) => territoryId === base?.territoryId);
  if (there.length === 0 && primaries.some(isDated)) {
    const message = 'It has dated postings, and keeps them. Change them in a column "memberships"';
    return { fields: rest, warning: { path: 'memberships.territoryId', message } };
  }
  const own = there.find(({ teamId }) => teamId && teamId === base?.teamId) ?? there.at(-1);
  const teamId = base?.teamId ?? (emptied.includes('teamId') ? undefined : own?.teamId);
  const listsSecondaries = others.length > 0 || emptied.includes('secondaryTerritoryIds');
  const isNamed = (posting: Membership) =>
    others.some(({ territoryId }) => territoryId === posting.territoryId);

  const kept = held.flatMap((posting): object | [] => {
    if (posting === own) return { ...posting, teamId };
    if (isDated(posting) || posting.type === 'relocation') return posting;
    if (posting.type === 'primary') return [];
    return listsSecondaries && !isNamed(posting) ? [] : posting;
  });
  const added = others.filter(
    (other) =>
      !held.some((each) => each.type === 'secondary' && each.territoryId === other.territoryId),
  );
  return { fields: { ...rest, memberships: [...(base && !own ? [base] : []), ...kept, ...added] } };
}

/** A certificate that has run out must not become valid for ever by being listed again. */
function withDates(skill: Fields, held: Resource['skills']): object[] {
  const spells = held.filter((each) => each.id === skill.id && isDated(each));
  if (spells.length > 1) return spells;
  return [{ ...spells[0], ...skill }];
}

const isDated = ({ startDate, endDate }: Dated) => Boolean(startDate ?? endDate);

function isListOf(value: unknown, keys: string[]): value is Fields[] {
  const fits = (item: unknown) =>
    isObject(item) && Object.keys(item).every((k) => keys.includes(k));
  return Array.isArray(value) && value.every(fits);
}
