import { isDeepStrictEqual } from 'node:util';
import type { Appointment } from '../domain/appointment.ts';
import type { Fault } from '../domain/errors.ts';
import { comesBefore, statusSchema } from '../domain/status.ts';

// A file is often older or simpler than what is stored, and importing it must not undo the rest.

export type Fields = Record<string, unknown>;

export interface Spared {
  fields: Fields;
  warning?: Fault;
}

/** A row neither moves scheduled work nor sets a status back. */
export function spareSchedule(fields: Fields, standing: Appointment): Spared {
  const { assignments, status, ...rest } = fields;
  const given = statusSchema.safeParse(status).data;
  if (given && comesBefore(given, standing.status)) {
    const message = `It is already ${standing.status}, and keeps its status and assignments`;
    return { fields: rest, warning: { path: 'status', message } };
  }
  if (standing.assignments.length === 0 || assignments === undefined) return { fields };
  const kept = status === undefined ? rest : { ...rest, status };
  if (isDeepStrictEqual(assignments, standing.assignments)) return { fields: kept };
  const message = 'It is already scheduled, and stays where it is';
  return { fields: kept, warning: { path: 'assignments', message } };
}
