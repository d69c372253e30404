import { isMistimed } from '../../domain/appointment-times.ts';
import { partsOf, visitsOf, type Appointment } from '../../domain/appointment.ts';
import { contains } from '../../domain/intervals.ts';
import type { Interval, ProblemAppointment } from '../../domain/problem.ts';
import type { Settings } from '../../domain/settings.ts';
import { isHeldInPlace, isPromised, meets } from '../../schedule/freedom.ts';
import type { Options } from './request.ts';

export interface Occasion {
  window: Interval;
  resourceIds: Set<string>;
  options: Options;
  settings: Settings;
}

/** What may become of a job: it stays as it is, keeps only its time, or goes wherever it fits. */
export function onItsTerms(
  posed: ProblemAppointment,
  job: Appointment,
  { window, resourceIds, options, settings }: Occasion,
): ProblemAppointment {
  if (isHeldInPlace(job, settings)) return { ...posed, pinned: true };
  const visits = visitsOf(job);
  const [first] = visits;
  const isHere = visits.every((v) => resourceIds.has(v.resourceId) && contains(window, v));
  const keepScheduled = isHere && (isPromised(job) || meets(job, settings.keepScheduledCriteria));

  if (!first || !keepsItsTime(job, options)) {
    const windows = posed.windows.map((each) => ({
      ...each,
      latestEnd: Math.min(each.latestEnd ?? Infinity, window.end),
    }));
    return { ...posed, windows, keepScheduled };
  }

  // One window cannot hold the times of several parts, and the solver places nothing off the grid.
  const isOffGrid = options.snapUnit > 0 && (first.start - window.start) % options.snapUnit !== 0;
  if (partsOf(job) > 1 || (isHere && (options.respectSchedule || isOffGrid))) {
    return { ...posed, pinned: true };
  }
  return {
    ...posed,
    windows: [{ earliestStart: first.start, latestStart: first.start, latestEnd: window.end }],
    arrivalWindow: undefined,
    due: undefined,
    keepScheduled,
  };
}

function keepsItsTime(job: Appointment, options: Options): boolean {
  if (options.respectSchedule) return true;
  return (
    options.jobTimeAsTimeConstraint && (options.preferJobTimeOverTimeConstraint || !isMistimed(job))
  );
}
