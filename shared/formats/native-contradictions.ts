import { chronologically } from '../domain/intervals.ts';
import type { Problem, ProblemResource, Shift } from '../domain/problem.ts';
import { findCycle } from '../domain/rules/dependency-cycles.ts';
import { extentOf, workingHours } from '../domain/rules/duty.ts';
import { applySwitches } from '../domain/rules/switches.ts';
import {
  countTimeChoices,
  hasMoreTimeChoicesThan,
  mostTimeChoices,
} from '../domain/time-choices.ts';
import { travelContradictions } from './native-travel.ts';
import { timeChoiceLimits } from './problem-limits.ts';

const MOST_STRETCHES = 100;

type Path = (string | number)[];

interface Contradiction {
  path: Path;
  message: string;
}

/**
 * The faults of a problem whose fields are each valid by themselves. One that was exported says
 * what the records say, so it is not searched for slips of the pen.
 */
export function findContradictions(problem: Problem, isExported = false): Contradiction[] {
  const { resources, appointments } = problem;
  return [
    ...repeatedIds(resources, 'resources'),
    ...repeatedIds(appointments, 'appointments'),
    ...(isExported ? [] : misspeltIds(problem)),
    ...unknownResources(problem),
    ...faultyDependencies(problem),
    ...tangledTimes(applySwitches(problem)),
    ...resources.flatMap((resource, index) =>
      faultyShifts(resource, ['resources', index], isExported),
    ),
    ...travelContradictions(problem),
  ];
}

function repeatedIds(items: { id: string }[], list: string): Contradiction[] {
  const lastIndex = new Map(items.map(({ id }, index) => [id, index]));
  return items.flatMap(({ id }, index) => {
    const last = lastIndex.get(id);
    const message = `"${id}" is also the id of ${list}[${last}]`;
    return last === index ? [] : { path: [list, index, 'id'], message };
  });
}

/** Ids match exactly, so "Gas " for "gas" would otherwise quietly leave work undone. */
function misspeltIds({ resources, appointments, visits, policy }: Problem): Contradiction[] {
  const shifts = resources.flatMap((resource) => resource.shifts);
  const skill = spellChecker(resources.flatMap(({ skills }) => skills.map(({ id }) => id)));
  const territory = spellChecker(shifts.flatMap(({ territoryIds = [] }) => territoryIds));
  const resource = spellChecker(resources.map(({ id }) => id));
  const appointment = spellChecker(appointments.map(({ id }) => id));
  const { tagRules = [] } = policy;
  const appointmentTag = spellChecker(tagRules.map((rule) => rule.appointmentTag));
  const resourceTag = spellChecker(tagRules.map((rule) => rule.resourceTag));
  const region = spellChecker(
    resources.flatMap(({ localKnowledge }) => Object.keys(localKnowledge?.regions ?? {})),
  );
  return [
    ...resources.flatMap(({ tags = [] }, index) =>
      tags.flatMap((tag, at) => resourceTag(tag, ['resources', index, 'tags', at])),
    ),
    ...appointments.flatMap(({ skills, territoryId, tags = [], region: regionId }, index) => [
      ...tags.flatMap((tag, at) => appointmentTag(tag, ['appointments', index, 'tags', at])),
      ...region(regionId, ['appointments', index, 'region']),
      ...skills.flatMap(({ id }, at) => skill(id, ['appointments', index, 'skills', at, 'id'])),
      ...territory(territoryId, ['appointments', index, 'territoryId']),
    ]),
    ...visits.flatMap(({ resourceId, appointmentId }, index) => [
      ...resource(resourceId, ['visits', index, 'resourceId']),
      ...appointment(appointmentId, ['visits', index, 'appointmentId']),
    ]),
  ];
}

function spellChecker(known: string[]): (id: string | undefined, path: Path) => Contradiction[] {
  const loosely = (id: string) => id.normalize('NFKC').trim().replace(/\.$/, '').toLowerCase();
  const exact = new Set(known);
  const lookalikes = new Map(known.map((id) => [loosely(id), id]));
  return (id, path) => {
    const meant = id === undefined || exact.has(id) ? undefined : lookalikes.get(loosely(id));
    if (meant === undefined) return [];
    return [{ path, message: `"${id}" is spelt "${meant}" elsewhere, and ids must match exactly` }];
  };
}

function faultyShifts({ shifts }: ProblemResource, at: Path, isExported: boolean): Contradiction[] {
  const ordered = shifts
    .map((shift, index) => ({ shift, index, ...extentOf(shift) }))
    .sort(chronologically);
  return ordered.flatMap(({ shift, index, start }, position) => {
    const path = [...at, 'shifts', index];
    const faults = isExported ? [] : faultyBreaks(shift, path);
    const earlier = ordered[position - 1];
    if (!earlier || earlier.end <= start) return faults;
    const how = earlier.shift.end > shift.start ? '' : ', counting overtime, leaveFrom and homeBy';
    return [{ path, message: `Overlaps shifts[${earlier.index}]${how}` }, ...faults];
  });
}

/** Such a break would quietly go untaken, and is most likely on the wrong date. */
function faultyBreaks(shift: Shift, at: Path): Contradiction[] {
  const { start, end } = workingHours(shift);
  const faults = (shift.breaks ?? []).flatMap((each, index) => {
    const first = Math.max(start, each.earliestStart);
    if (first <= each.latestStart && first + each.durationSeconds <= end) return [];
    return { path: [...at, 'breaks', index], message: 'Cannot be taken within its shift' };
  });
  if (!shift.breakAfter || end - start <= MOST_STRETCHES * shift.breakAfter.workSeconds)
    return faults;
  const message = `Would need over ${MOST_STRETCHES} breaks in one shift`;
  return [...faults, { path: [...at, 'breakAfter'], message }];
}

function unknownResources({ resources, appointments }: Problem): Contradiction[] {
  const known = new Set(resources.map(({ id }) => id));
  const lists = ['requiredResourceIds', 'excludedResourceIds', 'preferredResourceIds'] as const;
  return appointments.flatMap((appointment, index) =>
    lists.flatMap((list) =>
      (appointment[list] ?? []).flatMap((id, at) =>
        known.has(id)
          ? []
          : { path: ['appointments', index, list, at], message: `There is no resource "${id}"` },
      ),
    ),
  );
}

function tangledTimes(problem: Problem): Contradiction[] {
  const { appointments, horizons } = problem;
  const lists = horizons ? 'windows, access hours and horizons' : 'windows and access hours';
  const remedy = 'Merge the entries that overlap within each list';
  const tangled = appointments.flatMap((appointment, index) =>
    mostTimeChoices(appointment, horizons) > timeChoiceLimits.ofOneVisit &&
    countTimeChoices(appointment, horizons) > timeChoiceLimits.ofOneVisit
      ? {
          path: ['appointments', index],
          message: `Its ${lists} overlap in over ${timeChoiceLimits.ofOneVisit} ways. ${remedy}`,
        }
      : [],
  );
  if (tangled.length > 0 || !hasMoreTimeChoicesThan(problem, timeChoiceLimits.inAll))
    return tangled;
  const message = `The ${lists} of all visits overlap in over ${timeChoiceLimits.inAll} ways. ${remedy}, or split the problem`;
  return [{ path: ['appointments'], message }];
}

function faultyDependencies({ appointments, dependencies = [] }: Problem): Contradiction[] {
  const known = new Set(appointments.map(({ id }) => id));
  const faults = dependencies.flatMap((dependency, index) =>
    (['appointmentId', 'otherId'] as const).flatMap((end) => {
      const path = ['dependencies', index, end];
      const id = dependency[end];
      if (!known.has(id)) return { path, message: `There is no appointment "${id}"` };
      const isOwn = end === 'otherId' && id === dependency.appointmentId;
      return isOwn ? { path, message: `"${id}" cannot depend on itself` } : [];
    }),
  );
  const cycle = faults.length === 0 && findCycle(dependencies);
  if (!cycle) return faults;
  const message = `These wait for each other in a cycle: ${[...cycle, cycle[0]].join(' → ')}`;
  return [{ path: ['dependencies'], message }];
}
