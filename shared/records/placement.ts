import { isDeepStrictEqual } from 'node:util';
import {
  inOrder,
  partsOf,
  type Appointment,
  type AppointmentInput,
  type Assignment,
} from '../domain/appointment.ts';
import { overlap } from '../domain/intervals.ts';
import { invalid, Refusal } from '../domain/errors.ts';
import { unique } from '../domain/lists.ts';
import type { Visit } from '../domain/problem.ts';
import { allowsAssignment, needsAssignment } from '../domain/status.ts';
import { DAY, inZone, MINUTE, toInterval, toSeconds, toSpan } from '../domain/time.ts';
import { changeCalendars, readAbsences } from '../store/calendar.ts';
import type { Write } from '../store/item.ts';
import type { Store } from '../store/store.ts';
import { readMentioned } from './lookups.ts';
import { referencesOf } from './record-type.ts';

type Placement = Pick<Appointment, 'status' | 'assignments'>;

export const longestVisitDays = 30;

/** Status and assignments must agree. Whichever of them an edit changes, the other follows. */
export async function resolvePlacement(
  store: Store,
  input: AppointmentInput,
  previous: Placement | undefined,
  zone: string,
): Promise<Placement> {
  const was: Placement = previous ?? { status: 'unscheduled', assignments: [] };
  const status = input.status ?? was.status;
  const assignments = input.assignments
    ? inOrder(await completeAssignments(store, input, was.assignments, zone))
    : was.assignments;
  const times = (list: Assignment[]) => list.map((a) => [a.resourceId, toInterval(a)]);
  const reassigned = !isDeepStrictEqual(times(assignments), times(was.assignments));

  if (reassigned) refuseSurplus(input, assignments);
  if (assignments.length === 0 && needsAssignment(status)) {
    if (status === was.status) return { status: 'unscheduled', assignments };
    throw invalid([{ path: 'status', message: `"${status}" needs an assignment` }]);
  }
  if (assignments.length > 0 && !allowsAssignment(status)) {
    if (!reassigned) return { status, assignments: [] };
    if (status === 'unscheduled') return { status: 'tentative', assignments };
    throw invalid([{ path: 'assignments', message: `A ${status} appointment has none` }]);
  }
  return { status, assignments };
}

function refuseSurplus(input: AppointmentInput, assignments: Assignment[]): void {
  const path = 'assignments';
  const needed = partsOf(input) * input.resourceCount;
  if (assignments.length > needed) {
    const message = `Its resourceCount and maxPartMinutes allow only ${needed}`;
    throw invalid([{ path, message }]);
  }
  const clash = (a: Assignment, b: Assignment) =>
    a !== b && a.resourceId === b.resourceId && overlap(toInterval(a), toInterval(b));
  if (assignments.some((a) => assignments.some((b) => clash(a, b)))) {
    throw invalid([{ path, message: 'Two of them put one resource there at the same time' }]);
  }
}

function completeAssignments(
  store: Store,
  input: AppointmentInput,
  standing: Assignment[],
  zone: string,
) {
  return Promise.all(
    (input.assignments ?? []).map(async ({ resourceId, ...given }, index) => {
      const path = `assignments[${index}]`;
      const mention = { id: resourceId, path: `${path}.resourceId` };
      const { efficiency } = await readMentioned(store.resources, 'resource', mention);
      const start = toSeconds(inZone(given.start, zone));
      const givenEnd = given.end ? toSeconds(inZone(given.end, zone)) : undefined;
      // Someone who moves a visit and sends its old end back does not mean to stretch it.
      const endingThen = standing.filter((old) => toSeconds(old.end) === givenEnd);
      const isLeftOver =
        endingThen.length > 0 &&
        !endingThen.some((old) => toSeconds(old.start) === start && old.resourceId === resourceId);
      const pace = input.resourceCount > 1 ? 1 : efficiency;
      const end =
        givenEnd === undefined || isLeftOver
          ? start + Math.ceil(input.durationMinutes / partsOf(input) / pace) * MINUTE
          : givenEnd;
      if (end <= start || end > start + longestVisitDays * DAY) {
        const message = `Must be after start, by at most ${longestVisitDays} days`;
        throw invalid([{ path: `${path}.end`, message }]);
      }
      return { resourceId, ...toSpan({ start, end }, zone) };
    }),
  );
}

/** The calendar writes for a move, which is refused if it double-books anyone unforced. */
export async function moveOnCalendars(
  store: Store,
  before: Visit[],
  after: Visit[],
  force: boolean,
): Promise<Write[]> {
  const { writes, overlapped } = await changeCalendars(store, before, after);
  if (force) return writes;
  const absences = await Promise.all(
    after.map((visit) => readAbsences(store, visit.resourceId, visit)),
  );
  const references = [
    ...referencesOf('appointment', unique(overlapped.map((visit) => visit.appointmentId))),
    ...referencesOf('absence', unique(absences.flat().map((absence) => absence.id))),
  ];
  if (references.length === 0) return writes;
  const named = references.map(({ type, id }) => `${type} "${id}"`).join(', ');
  throw new Refusal(
    'DOUBLE_BOOKED',
    `The resource already has ${named} at that time. Add ?force=true to assign it all the same.`,
    { references },
  );
}
