import { isDeepStrictEqual } from 'node:util';
import { requireAppointment } from '../access/scopes-checks.ts';
import type { Scope } from '../access/scopes.ts';
import type { Appointment } from '../domain/appointment.ts';
import { notFound, Refusal } from '../domain/errors.ts';
import type { Action, Actor } from '../domain/history.ts';
import { unique } from '../domain/lists.ts';
import { isClosed } from '../domain/status.ts';
import { showAppointment } from '../records/appointments.ts';
import { checkPrecondition, type Precondition } from '../records/precondition.ts';
import type { Versioned } from '../records/read.ts';
import { readZones } from '../records/zones.ts';
import { editSchedule, type AppointmentEdit, type Guard } from '../schedule/edit-schedule.ts';
import type { AppointmentRecord } from '../store/documents.ts';
import type { Stored } from '../store/item.ts';
import type { Store } from '../store/store.ts';

/** How far from now a time that someone gives may lie. */
export const horizonDays = 366;

/** Who acts on which appointment. */
export interface Target extends Precondition {
  id: string;
  actor: Actor;
  scope: Scope;
}

export interface Subject {
  store: Store;
  stored: Stored<AppointmentRecord>;
  appointment: AppointmentRecord;
  zone: string;
  guard: Guard;
}

export interface Outcome {
  next: AppointmentRecord;
  action: Action;
  /** Other appointments that make way for it. */
  shifted?: AppointmentEdit[];
  /** Nothing is written. */
  dryRun?: boolean;
}

/** Decides what becomes of one appointment, and writes whatever that changes. */
export async function actOn<Decided extends Outcome>(
  store: Store,
  { id, actor, scope, ...precondition }: Target,
  decide: (subject: Subject) => Decided | Promise<Decided>,
): Promise<Versioned<Appointment> & { outcome: Decided }> {
  const { result, saved } = await editSchedule(store, actor, async (guard) => {
    const stored = await store.appointments.get(id);
    if (!stored) throw notFound('appointment', id);
    requireAppointment(scope, stored.value);
    checkPrecondition(precondition, 'appointment', stored.version);
    const { territoryId } = stored.value;
    const zoneOf = await readZones(store, [], [territoryId]);
    const subject = { store, stored, appointment: stored.value, zone: zoneOf(territoryId), guard };
    const outcome = await decide(subject);

    const { next, action, shifted = [], dryRun } = outcome;
    const isRepeat =
      shifted.length === 0 && isDeepStrictEqual(JSON.parse(JSON.stringify(next)), stored.value);
    const edits = dryRun || isRepeat ? [] : [{ stored, next, action }, ...shifted];
    return { edits, result: { outcome, version: stored.version } };
  });
  const { outcome, version } = result;
  return {
    value: showAppointment(outcome.next),
    version: saved.get(id)?.version ?? version,
    outcome,
  };
}

export function holdersOf({ assignments }: Appointment): string[] {
  return unique(assignments.map(({ resourceId }) => resourceId));
}

export function refuseClosed({ id, status }: Appointment): void {
  if (!isClosed(status)) return;
  throw new Refusal('APPOINTMENT_CLOSED', `Appointment "${id}" is already ${status}.`);
}

export function refuseUnscheduled({ id, assignments }: Appointment): void {
  if (assignments.length > 0) return;
  throw new Refusal('NOT_SCHEDULED', `Appointment "${id}" is not scheduled. Book or fix it first.`);
}

export function refuseWrongResource(appointment: Appointment, expectedId?: string): void {
  if (expectedId === undefined) return;
  refuseUnscheduled(appointment);
  const holders = holdersOf(appointment);
  if (holders.includes(expectedId)) return;
  const message = `Appointment "${appointment.id}" is with ${holders.join(', ')}, not ${expectedId}.`;
  throw new Refusal('WRONG_RESOURCE', message);
}
