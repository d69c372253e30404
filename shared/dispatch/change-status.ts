import { z } from 'zod';
import { visitsOf, withStatus, type Appointment } from '../domain/appointment.ts';
import { invalid } from '../domain/errors.ts';
import { blame, idSchema, instantSchema } from '../domain/fields.ts';
import { lengthOf } from '../domain/intervals.ts';
import {
  comesBefore,
  isClosed,
  refuseStatusChange,
  statusSchema,
  type Status,
} from '../domain/status.ts';
import { currentTime, DAY, inZone, MINUTE, toInstant, toSeconds } from '../domain/time.ts';
import type { AppointmentRecord } from '../store/documents.ts';
import type { Store } from '../store/store.ts';
import {
  actOn,
  horizonDays,
  refuseClosed,
  refuseUnscheduled,
  refuseWrongResource,
  type Subject,
  type Target,
} from './act.ts';
import { endingAt, onCompleting, onSettingOut, untilNextBegun } from './actual-times.ts';
import { readMinute, retime, startsOf, wholeMinute } from './retime.ts';
import { startingAt } from './timeline.ts';

export const statusChangeInput = z
  .strictObject({
    status: statusSchema.exclude(['unscheduled', 'cancelled']),
    at: instantSchema.optional().describe('When it happened. Left out, now.'),
    expectedEnd: instantSchema.optional().describe('With `onSite`: when the visit will end.'),
    setBack: z.boolean().optional().describe('Allows an earlier status than it has.'),
    expectedResourceId: idSchema.optional().describe('Refuse unless this resource has the work.'),
  })
  .superRefine(({ status, expectedEnd }, context) => {
    if (expectedEnd && status !== 'onSite') blame(context, ['expectedEnd'], 'Only with onSite');
  });

type StatusChange = z.output<typeof statusChangeInput>;

/** How far ahead of ours a device's clock may be. */
const clockSkewMinutes = 5;

export function changeStatus(store: Store, target: Target, change: StatusChange) {
  return actOn(store, target, async (subject) => ({
    ...(await decide(subject, change)),
    action: 'statusChanged' as const,
  }));
}

async function decide(subject: Subject, change: StatusChange) {
  const { appointment, zone } = subject;
  const { status, setBack } = change;
  const given = change.at && inZone(change.at, zone);
  if (appointment.status === 'cancelled') refuseClosed(appointment);
  refuseWrongResource(appointment, change.expectedResourceId);
  if (isRepeat(appointment, change, given)) return { next: appointment };
  if (!setBack) refuseStatusChange(appointment.status, status);
  if (!isClosed(appointment.status) || !isClosed(status)) refuseUnscheduled(appointment);

  const at = timeOf(appointment, status, given, zone);
  const next = withStatus(appointment, status, at);
  if (status !== 'tentative') next.statusTimes[status] = at;
  const isOnlySetBack = comesBefore(status, appointment.status) && !given && !change.expectedEnd;
  const isOnlyCleared = status === 'cleared' && isClosed(appointment.status);
  if (isOnlySetBack || isOnlyCleared) return { next };
  return withActualTimes(subject, next, wholeMinute(toSeconds(at)), change);
}

/** A retry can arrive after later statuses, and is then known by its time. */
function isRepeat(appointment: Appointment, change: StatusChange, at?: string): boolean {
  const { status, setBack, expectedEnd } = change;
  const isSameTime = at !== undefined && at === reachedAt(appointment, status);
  if (status === appointment.status) return !expectedEnd && (!at || isSameTime);
  return isSameTime && !setBack;
}

function reachedAt({ statusTimes }: Appointment, status: Status): string | undefined {
  return status === 'unscheduled' || status === 'tentative' ? undefined : statusTimes[status];
}

function timeOf(appointment: Appointment, status: Status, given: string | undefined, zone: string) {
  const now = currentTime();
  const before = statusSchema.options.findLast(
    (each) => comesBefore(each, status) && reachedAt(appointment, each),
  );
  const floor = before && reachedAt(appointment, before);
  const earliest = floor ? toSeconds(floor) : 0;
  if (!given) return reachedAt(appointment, status) ?? toInstant(Math.max(now, earliest), zone);
  if (toSeconds(given) > now + clockSkewMinutes * MINUTE) {
    const message = `Is over ${clockSkewMinutes} minutes in the future. Report expected times to /delay`;
    throw invalid([{ path: 'at', message }]);
  }
  // A device whose clock has been reset would otherwise carry the visit off to that year.
  if (toSeconds(given) < now - horizonDays * DAY) {
    throw invalid([{ path: 'at', message: `Is over ${horizonDays} days ago` }]);
  }
  if (toSeconds(given) < earliest) {
    throw invalid([{ path: 'at', message: `Is before it was ${before}, at ${floor}` }]);
  }
  return given;
}

function withActualTimes(
  subject: Subject,
  next: AppointmentRecord,
  at: number,
  { status, expectedEnd }: StatusChange,
) {
  const [first] = visitsOf(next);
  if (!first || comesBefore(status, 'travelling')) return { next };
  if (status === 'travelling') {
    return retime(subject, next, {
      visitStart: first.start,
      near: at + lengthOf(first),
      timesOf: (...context) => onSettingOut(at, ...context),
    });
  }
  if (status === 'onSite') {
    const times = endingAt(startingAt(first, at), readMinute(expectedEnd, subject.zone));
    return retime(subject, next, {
      visitStart: first.start,
      near: times.end,
      timesOf: () => times,
    });
  }
  // Split work that is completed early needs no more parts.
  const visitStart = startsOf(next).findLast((start) => start < at) ?? first.start;
  const assignments = next.assignments.filter(({ start }) => toSeconds(start) <= visitStart);
  return retime(
    subject,
    { ...next, assignments },
    {
      visitStart,
      near: at,
      timesOf: (party, timeline, days) =>
        untilNextBegun(onCompleting(at, party[0], next), party, timeline, days),
    },
  );
}
