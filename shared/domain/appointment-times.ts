import type { Appointment } from './appointment.ts';
import type { Fault } from './errors.ts';
import { hull } from './intervals.ts';
import type { Interval } from './problem.ts';
import { inZone, toInterval, toSeconds } from './time.ts';

type Span = { start: string; end: string };

type Times = Pick<
  Appointment,
  'earliestStart' | 'dueDate' | 'dueDateIsSoft' | 'windows' | 'arrivalWindow' | 'accessHours'
>;

/** Stands in for a missing due date. It is past any instant the API accepts. */
export const endOfTime = toSeconds('9999-01-01T00:00:00Z');

/** The stretch of time that decides which horizons the appointment belongs to. */
export function demandSpan(times: Times): Interval {
  if (times.arrivalWindow) {
    const { start, end } = toInterval(times.arrivalWindow);
    // An exact arrival time still belongs to its day when that time is midnight.
    return { start, end: Math.max(end, start + 1) };
  }
  const { start, end } = allowedSpan(times);
  if (!times.windows) return { start, end };
  const windows = hull(times.windows.map(toInterval));
  return { start: Math.max(start, windows.start), end: Math.min(end, windows.end) };
}

/** Whether it is assigned at a time that its own dates no longer allow. */
export function isMistimed(appointment: Appointment): boolean {
  const visits = appointment.assignments.map(toInterval);
  if (visits.length === 0) return false;
  const holds = (outer: Interval, { start, end }: Interval) =>
    outer.start <= start && end <= outer.end;
  const { arrivalWindow, windows } = appointment;
  const work = hull(visits);
  return (
    !holds(allowedSpan(appointment), work) ||
    (!!arrivalWindow &&
      !holds(toInterval(arrivalWindow), { start: work.start, end: work.start })) ||
    (!!windows && !visits.every((visit) => windows.some((w) => holds(toInterval(w), visit))))
  );
}

function allowedSpan({ earliestStart, dueDate, dueDateIsSoft }: Times): Interval {
  return {
    start: earliestStart ? toSeconds(earliestStart) : 0,
    end: dueDate && !dueDateIsSoft ? toSeconds(dueDate) : endOfTime,
  };
}

/** The same times, each with the zone's offset. */
export function localTimes(times: Times, zone: string): Times {
  const { earliestStart, dueDate, dueDateIsSoft, windows, arrivalWindow, accessHours } = times;
  const local = ({ start, end }: Span) => ({ start: inZone(start, zone), end: inZone(end, zone) });
  return {
    earliestStart: earliestStart && inZone(earliestStart, zone),
    dueDate: dueDate && inZone(dueDate, zone),
    dueDateIsSoft,
    windows: windows?.map(local),
    arrivalWindow: arrivalWindow && local(arrivalWindow),
    accessHours: accessHours && {
      ...accessHours,
      open: accessHours.open?.map(local),
      closed: accessHours.closed?.map(local),
    },
  };
}

export function contradictoryTimes(times: Times): Fault[] {
  const allowed = allowedSpan(times);
  const faults = [
    ...emptySpans(times.windows, 'windows'),
    ...emptySpans(times.accessHours?.open, 'accessHours.open'),
    ...emptySpans(times.accessHours?.closed, 'accessHours.closed'),
  ];
  if (allowed.end <= allowed.start) {
    return [...faults, { path: 'dueDate', message: 'Must be after earliestStart' }];
  }
  const outside = ({ start, end }: Interval) => end < allowed.start || allowed.end < start;
  const arrival = times.arrivalWindow && toInterval(times.arrivalWindow);
  if (arrival && arrival.end < arrival.start) {
    faults.push({ path: 'arrivalWindow.end', message: 'Must not be before start' });
  } else if (arrival && outside(arrival)) {
    faults.push({ path: 'arrivalWindow', message: 'Lies outside earliestStart and dueDate' });
  }
  if (times.windows?.map(toInterval).every(outside)) {
    faults.push({ path: 'windows', message: 'All lie outside earliestStart and dueDate' });
  }
  return faults;
}

function emptySpans(spans: Span[] | undefined, path: string): Fault[] {
  return (spans ?? [])
    .map(toInterval)
    .flatMap(({ start, end }, index) =>
      start < end ? [] : { path: `${path}[${index}].end`, message: 'Must be after start' },
    );
}
