import { z } from 'zod';
import { appointmentInput, customerSchema, withStatus } from '../domain/appointment.ts';
import { blame, idSchema } from '../domain/fields.ts';
import { currentTime, toInstant } from '../domain/time.ts';
import { appointments } from '../records/appointments.ts';
import { parseRecord } from '../records/save.ts';
import type { AppointmentRecord } from '../store/documents.ts';
import type { Store } from '../store/store.ts';
import { accessChangeSchema, changeAccess } from './access-change.ts';
import {
  actOn,
  holdersOf,
  refuseClosed,
  refuseUnscheduled,
  refuseWrongResource,
  type Subject,
  type Target,
} from './act.ts';

const { priority, importance, address } = appointmentInput.shape;
const option = (meaning: string) => z.boolean().optional().describe(meaning);

export const updateInput = z
  .strictObject({
    priority: priority.unwrap().optional(),
    importance,
    customer: customerSchema.partial().optional().describe('The fields to change.'),
    address,
    confirmed: z.boolean().optional(),
    accessHours: accessChangeSchema.optional(),
    expectedResourceId: idSchema.optional().describe('Refuse unless this resource has the work.'),
    requireCurrentResources: option('From now on, only those who have the work may do it.'),
    removeRequiredResources: option('Empties `requiredResourceIds`.'),
    unpin: option('Lets runs move it again.'),
    setBack: option('Sets its status back to `tentative`.'),
    recall: option('With `setBack`, sets `recalledAt` on work that had been sent out.'),
  })
  .superRefine((update, context) => {
    if (update.requireCurrentResources && update.removeRequiredResources) {
      blame(context, ['removeRequiredResources'], 'Cannot be given with requireCurrentResources');
    }
    if (update.recall && !update.setBack) blame(context, ['recall'], 'Needs setBack');
  });

type Update = z.output<typeof updateInput>;

/** Changes what is known about work, and never where or when it is done. */
export function updateAppointment(store: Store, target: Target, update: Update) {
  return actOn(store, target, (subject) => {
    const { appointment } = subject;
    const { priority, importance, customer, address, ...ofScheduledWork } = update;
    refuseClosed(appointment);
    if (Object.values(ofScheduledWork).some(Boolean)) refuseUnscheduled(appointment);
    refuseWrongResource(appointment, update.expectedResourceId);

    const edited = {
      ...withOptions(subject, update),
      priority: priority ?? appointment.priority,
      importance: importance ?? appointment.importance,
      address: address ?? appointment.address,
      customer: customer ? { ...appointment.customer, ...customer } : appointment.customer,
    };
    // The fields were valid one by one. This judges them together, as a PUT would.
    const whole = parseRecord(appointments, appointment.id, edited);
    return {
      next: { ...edited, customer: whole.customer },
      action: edited.status === appointment.status ? 'edited' : 'statusChanged',
    };
  });
}

function withOptions({ appointment, zone }: Subject, update: Update): AppointmentRecord {
  const next = { ...appointment, confirmed: update.confirmed ?? appointment.confirmed };
  if (update.accessHours) next.accessHours = changeAccess(appointment, update.accessHours, zone);
  if (update.unpin) next.pinned = false;
  if (update.removeRequiredResources) next.requiredResourceIds = [];
  if (update.requireCurrentResources) {
    const holders = holdersOf(appointment);
    next.requiredResourceIds = holders;
    next.excludedResourceIds = next.excludedResourceIds.filter((id) => !holders.includes(id));
  }
  if (!update.setBack || appointment.status === 'tentative') return next;
  const now = toInstant(currentTime(), zone);
  return { ...withStatus(next, 'tentative', now), ...(update.recall && { recalledAt: now }) };
}
