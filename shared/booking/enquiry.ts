import { refuseClosed } from '../dispatch/act.ts';
import { relatedIds, type AppointmentInput } from '../domain/appointment.ts';
import type { BookingSettings } from '../domain/booking-settings.ts';
import { notFound, Refusal, refuseFaults } from '../domain/errors.ts';
import type { Policy } from '../domain/policy.ts';
import type { Settings } from '../domain/settings.ts';
import { contradictoryTimes, localTimes } from '../domain/appointment-times.ts';
import { hasBegun } from '../domain/status.ts';
import { currentTime, inZone, toInstant } from '../domain/time.ts';
import { findMissing, readMentioned } from '../records/lookups.ts';
import { readMentionedPolicy } from '../records/policies.ts';
import { readSettings } from '../records/settings.ts';
import type { AppointmentRecord } from '../store/documents.ts';
import type { Stored } from '../store/item.ts';
import type { Store } from '../store/store.ts';
import { readRoster, type Roster } from './roster.ts';
import { readBookingSettings } from './settings.ts';

/** No stored appointment can have this id. */
export const draftId = '(new)';

/** Some work, and all that a search for its slot needs but the resources' days. */
export interface Enquiry {
  store: Store;
  /** Without any booking that it has. */
  work: AppointmentRecord;
  related: Stored<AppointmentRecord>[];
  roster: Roster;
  zone: string;
  now: number;
  policy: Policy;
  settings: Settings;
  booking: BookingSettings;
}

export async function readWork(store: Store, id: string): Promise<Stored<AppointmentRecord>> {
  const stored = await store.appointments.get(id);
  if (!stored) throw notFound('appointment', id);
  return stored;
}

export async function draftWork(store: Store, input: AppointmentInput): Promise<AppointmentRecord> {
  const mention = { id: input.territoryId, path: 'appointment.territoryId' };
  const { timeZone } = await readMentioned(store.territories, 'territory', mention);
  const times = localTimes(input, timeZone);
  const others = input.dependencies.map(({ appointmentId: id }) => ({ id, path: 'dependencies' }));
  const missing = await findMissing(store.appointments, 'appointment', others);
  const faults = [...contradictoryTimes(times), ...missing];
  refuseFaults(faults.map((fault) => ({ ...fault, path: `appointment.${fault.path}` })));
  return {
    ...input,
    ...times,
    id: draftId,
    enteredAt: inZone(input.enteredAt ?? toInstant(currentTime()), timeZone),
    status: 'unscheduled',
    statusTimes: {},
    assignments: [],
    dependentIds: [],
    unscheduledReasons: [],
  };
}

export async function enquire(
  store: Store,
  appointment: AppointmentRecord,
  policyId: string,
): Promise<Enquiry> {
  const { id, status, territoryId, assignments } = appointment;
  refuseClosed(appointment);
  if (hasBegun(status)) throw new Refusal('WORK_BEGUN', `Appointment "${id}" is ${status}.`);
  const [roster, related, policy, settings, booking] = await Promise.all([
    readRoster(store, territoryId),
    store.appointments.getMany(relatedIds(appointment)),
    readMentionedPolicy(store, { id: policyId, path: 'policyId' }),
    readSettings(store),
    readBookingSettings(store),
  ]);
  const arrivalWindow = assignments.length > 0 ? undefined : appointment.arrivalWindow;
  return {
    store,
    work: { ...appointment, assignments: [], arrivalWindow },
    related: [...related.values()],
    roster,
    zone: roster.zoneOf(territoryId),
    now: currentTime(),
    // A promise binds whatever the policy says.
    policy: { ...policy, rules: { ...policy.rules, arrivalWindows: true } },
    settings,
    booking,
  };
}
