import { matches } from '../domain/criteria.ts';
import type { Problem } from '../domain/problem.ts';
import { pinUnmovable } from '../domain/rules/standing.ts';
import type { Contents } from '../domain/run.ts';
import { hasBegun } from '../domain/status.ts';
import { MINUTE } from '../domain/time.ts';
import { isHeldInPlace, isPromised, meets } from '../schedule/freedom.ts';
import { withFrozenDays } from '../schedule/frozen-days.ts';
import { resolutionSeconds } from '../schedule/to-problem.ts';
import { workloadProblem } from '../schedule/workload-problem.ts';
import { isWithinReach } from '../schedule/workload.ts';
import type { AppointmentRecord } from '../store/documents.ts';
import { restOfDay } from './in-day/rest-of-day.ts';
import { isToday } from './in-day/today.ts';
import { keepingOwedWork } from './owed-work.ts';
import type { Situation } from './situation.ts';

/** Nobody is sent anywhere with less notice than this. */
const leadSeconds = MINUTE;

/** What has turned out to need allowing for, by appointment id. */
export interface Concessions {
  pinnedIds?: Set<string>;
  /** In-day, these may be late for their promise. */
  lateIds?: Set<string>;
}

/** The problem as it is posed at the time `clock`. */
export function buildProblem(
  situation: Situation,
  clock: number,
  { pinnedIds = new Set(), lateIds = new Set() }: Concessions = {},
): Problem {
  const { workload, appointments, positions, scope } = situation;
  const posed = { ...storedProblem(situation, pinnedIds), now: onTheMinute(clock + leadSeconds) };
  const { problem, frozenIds } = withFrozenDays(posed, workload, clock);
  const own = appointments.filter(({ id }) => workload.appointments.has(id));
  if (scope.todayAt === undefined) {
    return pinUnmovable(keepingOwedWork(problem, idsOf(own.filter(isPromised))));
  }
  const dispatched = own.filter(
    (each) =>
      !pinnedIds.has(each.id) &&
      !frozenIds.has(each.id) &&
      !hasBegun(each.status) &&
      !mayMove(each, situation) &&
      mayMove({ ...each, status: 'tentative' }, situation),
  );
  const dispatchedIds = idsOf(dispatched.filter(({ assignments }) => assignments.length > 0));
  const day = { clock: onTheMinute(clock), appointments, positions, dispatchedIds, lateIds };
  return pinUnmovable(restOfDay(problem, day));
}

/** Problems keep to whole minutes, so one serves for both of two times within a minute. */
export function posesAlike(clock: number, other: number): boolean {
  return onTheMinute(clock) === onTheMinute(other);
}

/** The problem just as the records have it, whatever the time. */
export function storedProblem(situation: Situation, pinnedIds = new Set<string>()): Problem {
  const { workload, settings, scope } = situation;
  const keepCriteria = scope.keepScheduledCriteria ?? settings.keepScheduledCriteria;
  return workloadProblem(workload, situation, (appointment) => ({
    pinned: pinnedIds.has(appointment.id) || !mayMove(appointment, situation),
    keepScheduled: meets(appointment, keepCriteria),
  }));
}

export function describeContents({ workload }: Situation, problem: Problem): Contents {
  const { includedIds } = workload;
  const inProblem = problem.appointments.filter(({ id }) => includedIds.has(id));
  return {
    territories: workload.territoryIds.size,
    resources: workload.calendars.length,
    appointments: includedIds.size,
    pinned: inProblem.filter(({ pinned }) => pinned).length,
    scheduledElsewhere: includedIds.size - inProblem.length,
  };
}

function mayMove(appointment: AppointmentRecord, { workload, scope, settings }: Situation) {
  const { territoryId, placedByEditAt = 0 } = appointment;
  const belongsToRequest =
    workload.territoryIds.has(territoryId) &&
    isWithinReach(appointment, workload.intervals) &&
    (scope.todayAt === undefined || isToday(appointment, workload, scope.todayAt)) &&
    (!scope.filter || matches(appointment, scope.filter));
  const justPlaced = placedByEditAt > scope.plannedAt;
  return belongsToRequest && !justPlaced && !isHeldInPlace(appointment, settings);
}

const onTheMinute = (time: number) => Math.ceil(time / resolutionSeconds) * resolutionSeconds;

const idsOf = (appointments: AppointmentRecord[]) => new Set(appointments.map(({ id }) => id));
