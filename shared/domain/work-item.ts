import type { Absence } from './absence.ts';
import { visitsOf, type Appointment } from './appointment.ts';
import { absenceRef, appointmentRef, type Jeopardy, type WorkItemRef } from './jeopardy.ts';
import type { Interval } from './problem.ts';
import type { Status } from './status.ts';
import { toInterval, toSeconds } from './time.ts';

/** An appointment or an absence, as jeopardy and the change feed see it. */
export interface WorkItem extends WorkItemRef {
  status?: Status;
  pinned?: boolean;
  priority?: number;
  importance?: number;
  /** `departure` is the latest time to set out for it. */
  visits: (Interval & { resourceId: string; teamId?: string; departure?: number })[];
  promise?: Interval;
  earliestStart?: number;
  due?: number;
  latestAccess?: number;
  jeopardy: Jeopardy[];
  /** While it is in jeopardy, the date under which the report has it. */
  day?: string;
  /** When the clock alone can next change it. */
  checkAt?: number;
}

export function appointmentItem(
  appointment: Appointment,
  departureFor: (resourceId: string, start: number) => number | undefined,
): WorkItem {
  const { id, status, pinned, priority, importance, arrivalWindow, earliestStart, dueDate } =
    appointment;
  return {
    ...appointmentRef(id),
    status,
    pinned,
    priority,
    importance,
    visits: visitsOf(appointment).map(({ resourceId, start, end }) => ({
      resourceId,
      departure: departureFor(resourceId, start),
      start,
      end,
    })),
    promise: arrivalWindow && toInterval(arrivalWindow),
    earliestStart: earliestStart === undefined ? undefined : toSeconds(earliestStart),
    due: dueDate === undefined ? undefined : toSeconds(dueDate),
    latestAccess: latestAccessOf(appointment),
    jeopardy: [],
  };
}

export function absenceItem(absence: Absence): WorkItem {
  const visit = { resourceId: absence.resourceId, ...toInterval(absence) };
  return { ...absenceRef(absence.id), pinned: true, visits: [visit], jeopardy: [] };
}

/** The end of the promise or else of the last opening, unless the place opens every week. */
function latestAccessOf({ arrivalWindow, accessHours }: Appointment): number | undefined {
  if (arrivalWindow) return toSeconds(arrivalWindow.end);
  if (!accessHours?.open?.length || accessHours.weekly?.length) return undefined;
  return Math.max(...accessHours.open.map(({ end }) => toSeconds(end)));
}
