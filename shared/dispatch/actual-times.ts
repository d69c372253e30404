import { hasVisitBegun, type Appointment } from '../domain/appointment.ts';
import { invalid } from '../domain/errors.ts';
import { chronologically, lengthOf } from '../domain/intervals.ts';
import type { Interval } from '../domain/problem.ts';
import type { Stop } from '../domain/rules/tour.ts';
import { hasBegun } from '../domain/status.ts';
import { DAY, MINUTE, toSeconds } from '../domain/time.ts';
import { longestVisitDays } from '../records/placement.ts';
import type { Days } from './days.ts';
import { wholeMinute } from './retime.ts';
import type { Party } from './ripple.ts';
import { startingAt, type Timeline } from './timeline.ts';

/** Someone who sets out early is expected early, unless the work may not start so soon. */
export function onSettingOut(at: number, party: Party, timeline: Timeline, days: Days): Interval {
  const [lead] = party;
  const recordOf = (id: string) => days.workload.appointments.get(id)?.value;
  const others = timeline.stops.filter((stop) => !party.includes(stop));
  const behind = others.filter(
    (stop) => stop.end <= at || hasBegun(recordOf(stop.appointmentId)?.status ?? 'tentative'),
  );
  const arrival = Math.max(...party.map((stop) => timeline.arrival(stop, at, behind)));
  if (arrival >= lead.start) return startingAt(lead, arrival);
  if (recordOf(lead.appointmentId)?.pinned) return lead;

  const sooner = { start: arrival, end: Math.min(lead.start, arrival + DAY) };
  const start = timeline.firstStart(timeline.dutyOf(lead), sooner, (time) => {
    const moved = party.map((stop) => startingAt(stop, time));
    return timeline.keepsOwnRules(party, moved, others);
  });
  return startingAt(lead, start ?? lead.start);
}

/** Where no arrival was reported, it began as expected, or else as long before as it takes. */
export function onCompleting(at: number, visit: Interval, { statusTimes }: Appointment): Interval {
  const beganAsExpected = visit.start < at && at < visit.end + DAY / 2;
  const setOut = statusTimes.travelling ? toSeconds(statusTimes.travelling) : 0;
  const start =
    statusTimes.onSite || beganAsExpected
      ? visit.start
      : Math.max(at - lengthOf(visit), wholeMinute(setOut));
  if (at - start > longestVisitDays * DAY) {
    const message = `A visit lasts at most ${longestVisitDays} days. Say when it ended`;
    throw invalid([{ path: 'at', message }]);
  }
  return { start: Math.min(start, at), end: Math.max(at, Math.min(start, at) + MINUTE) };
}

/** A completion that is reported late does not stretch over the work that was begun meanwhile. */
export function untilNextBegun(
  visit: Interval,
  party: Party,
  timeline: Timeline,
  days: Days,
): Interval {
  const goesOnTo = (member: Stop) =>
    timeline.stops.toSorted(chronologically).find(({ appointmentId, resourceId, start }) => {
      const other = days.workload.appointments.get(appointmentId)?.value;
      const isLater = resourceId === member.resourceId && start > visit.start;
      return (
        isLater &&
        appointmentId !== member.appointmentId &&
        other &&
        hasVisitBegun(other, start, visit.start)
      );
    });
  const lastLeaves = Math.max(...party.map((member) => goesOnTo(member)?.start ?? Infinity));
  return { start: visit.start, end: Math.min(visit.end, lastLeaves) };
}

export function endingAt(visit: Interval, expectedEnd: number | undefined): Interval {
  if (expectedEnd === undefined) return visit;
  if (expectedEnd <= visit.start || expectedEnd > visit.end + DAY) {
    const message = 'Must be after the visit starts, and at most a day after it was to end';
    throw invalid([{ path: 'expectedEnd', message }]);
  }
  return { start: visit.start, end: expectedEnd };
}
