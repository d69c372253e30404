import { isDeepStrictEqual } from 'node:util';
import { contradictoryTimes, localTimes } from '../domain/appointment-times.ts';
import {
  appointmentInput,
  visitsOf,
  withStatus,
  type Appointment,
  type AppointmentInput,
} from '../domain/appointment.ts';
import { refuseFaults } from '../domain/errors.ts';
import { isClosed, refuseStatusChange } from '../domain/status.ts';
import { currentTime, inZone, toInstant } from '../domain/time.ts';
import { changeCalendars } from '../store/calendar.ts';
import type { AppointmentRecord } from '../store/documents.ts';
import { resourceGate, territoryGate } from '../store/gates.ts';
import { appointmentLinks } from '../store/links.ts';
import type { Store } from '../store/store.ts';
import { changeDependencies } from './dependencies.ts';
import { findMissing, readMentioned } from './lookups.ts';
import { moveOnCalendars, resolvePlacement } from './placement.ts';
import { referencesOf, type Edit, type RecordType } from './record-type.ts';
import { appointmentTrail } from './trail.ts';

export const appointments: RecordType<AppointmentInput, AppointmentRecord> = {
  noun: 'appointment',
  input: appointmentInput,
  readOnly: ['statusTimes', 'recalledAt', 'unscheduledReasons', 'dependentIds', 'placedByEditAt'],
  collection: (store) => store.appointments,
  gates: (_, { territoryId, assignments = [] }) => [
    territoryGate(territoryId),
    ...assignments.map(({ resourceId }) => resourceGate(resourceId)),
  ],
  links: appointmentLinks,
  trail: (store, revision, actor) => appointmentTrail(store, [revision], actor),

  async prepare(store, edit) {
    const { previous, force } = edit;
    const value = await resolveAppointment(store, edit);
    if (previous && sameContent(value, previous)) return { value: previous };

    const writes = await changeDependencies(store, value, previous?.dependencies ?? []);
    const [before, after] = [previous ? visitsOf(previous) : [], visitsOf(value)];
    if (isDeepStrictEqual(before, after)) {
      return { value: { ...value, placedByEditAt: previous?.placedByEditAt }, writes };
    }
    return {
      value: { ...value, placedByEditAt: Date.now() },
      writes: [...writes, ...(await moveOnCalendars(store, before, after, force))],
    };
  },

  // A new dependent rewrites the appointment itself, so its version is guard enough.
  references: {
    gates: () => [],
    find: (_, { dependentIds }) => Promise.resolve(referencesOf('appointment', dependentIds)),
  },

  async prepareDeletion(store, appointment) {
    const { dependencies } = appointment;
    return [
      ...(await changeDependencies(store, { ...appointment, dependencies: [] }, dependencies)),
      ...(await changeCalendars(store, visitsOf(appointment), [])).writes,
    ];
  },
};

export function showAppointment(record: AppointmentRecord): Appointment {
  const { placedByEditAt: _, ...appointment } = record;
  return appointment;
}

async function resolveAppointment(
  store: Store,
  { id, input, previous, mode }: Edit<AppointmentInput, AppointmentRecord>,
): Promise<Appointment> {
  const mention = { id: input.territoryId, path: 'territoryId' };
  const { timeZone } = await readMentioned(store.territories, 'territory', mention);
  const times = localTimes(input, timeZone);
  refuseFaults(contradictoryTimes(times));
  // A merge starts from the standing assignments, so they are missing only if it removed them.
  const assignments = input.assignments ?? (mode === 'merge' ? [] : undefined);
  const placement = await resolvePlacement(store, { ...input, assignments }, previous, timeZone);
  if (previous) refuseStatusChange(previous.status, placement.status);
  // Closed work may go on naming resources that have since been deleted.
  if (!isClosed(placement.status)) {
    refuseFaults(await findMissing(store.resources, 'resource', namedResources(input)));
  }
  const now = toInstant(currentTime(), timeZone);
  const appointment = {
    id,
    ...input,
    ...times,
    ...placement,
    statusTimes: previous?.statusTimes ?? {},
    recalledAt: previous?.recalledAt,
    enteredAt: inZone(input.enteredAt ?? previous?.enteredAt ?? now, timeZone),
    dependentIds: previous?.dependentIds ?? [],
    // The last run's reasons were about the appointment as it was.
    unscheduledReasons: [],
  };
  return withStatus(appointment, placement.status, now);
}

function namedResources(input: AppointmentInput) {
  return (['requiredResourceIds', 'excludedResourceIds', 'preferredResourceIds'] as const).flatMap(
    (list) => input[list].map((id, index) => ({ id, path: `${list}[${index}]` })),
  );
}

function sameContent(edited: Appointment, previous: AppointmentRecord): boolean {
  const asStored: unknown = JSON.parse(JSON.stringify(edited));
  return isDeepStrictEqual(asStored, { ...showAppointment(previous), unscheduledReasons: [] });
}
