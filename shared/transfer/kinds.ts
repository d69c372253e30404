import { appointmentGuard } from '../access/scopes-appointments.ts';
import type { RecordGuard } from '../access/scopes-guards.ts';
import { absenceGuard, resourceGuard, territoryGuard } from '../access/scopes-workforce.ts';
import type { Actor } from '../domain/history.ts';
import type { Kind } from '../formats/tables/index.ts';
import { absences } from '../records/absences.ts';
import { appointments, showAppointment } from '../records/appointments.ts';
import type { RecordType } from '../records/record-type.ts';
import { resources } from '../records/resources.ts';
import { territories } from '../records/territories.ts';
import { appointmentTrail, type Revision } from '../records/trail.ts';
import type { Write } from '../store/item.ts';
import type { Store } from '../store/store.ts';
import { sparePostings, spareSchedule, type Fields, type Spared } from './sparing.ts';

export interface Identified {
  id: string;
}

/** What is particular to importing one kind of record. */
interface Importable {
  type: RecordType<unknown, Identified>;
  guard: RecordGuard<unknown, Identified>;
  show?(record: Identified): Identified;
  /** Takes out of a row what a file may not change in the record that stands. */
  spare?(fields: Fields, standing: Identified): Spared;
  /** Instead of the type's own trail, where one for all the rows is much smaller. */
  trailOfAll?(store: Store, revisions: Revision<Identified>[], actor: Actor): Write[];
}

export const importables: Record<Kind, Importable> = {
  territories: { type: territories, guard: territoryGuard },
  resources: { type: resources, guard: resourceGuard, spare: sparePostings },
  absences: { type: absences, guard: absenceGuard },
  appointments: {
    type: appointments,
    guard: appointmentGuard,
    show: showAppointment,
    spare: spareSchedule,
    trailOfAll: appointmentTrail,
  },
};
