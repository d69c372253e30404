import { appointmentGuard } from '../access/scopes-appointments.ts';
import type { RecordGuard } from '../access/scopes-guards.ts';
import { absenceGuard, resourceGuard, territoryGuard } from '../access/scopes-workforce.ts';
import type { Fault } from '../domain/errors.ts';
import type { Actor } from '../domain/history.ts';
import type { Resource } from '../domain/resource.ts';
import type { Kind } from '../formats/tables/index.ts';
import { absences } from '../records/absences.ts';
import { appointments, showAppointment } from '../records/appointments.ts';
import type { RecordType } from '../records/record-type.ts';
import { preparing, resources } from '../records/resources.ts';
import { territories } from '../records/territories.ts';
import { appointmentTrail, type Revision } from '../records/trail.ts';
import { passGates, territoryGate } from '../store/gates.ts';
import type { Write } from '../store/item.ts';
import type { Store } from '../store/store.ts';
import { toUnschedule, unscheduleWrites, type Caller } from '../workforce/unschedule.ts';
import { spareResource } from './spare-resource.ts';
import { spareSchedule, type Fields, type Spared } from './sparing.ts';

export interface Identified {
  id: string;
}

/** What is particular to importing one kind of record. */
interface Importable {
  type: RecordType<unknown, Identified>;
  /** Instead of the type's own `prepare`. It adds to `knockOn` what no one transaction could hold. */
  preparing?(caller: Caller, knockOn: Write[]): RecordType<unknown, Identified>['prepare'];
  guard: RecordGuard<unknown, Identified>;
  show?(record: Identified): Identified;
  /** Takes out of a row what a file may not change in the record that stands. */
  spare?(fields: Fields, standing: Identified, emptied?: string[]): Spared;
  /** Points out a record that is valid, but hardly what was meant. */
  doubt?(record: Identified): Fault | undefined;
  /** Gates to shut besides those that the rows pass. */
  widerGates?(store: Store): Promise<string[]>;
  /** Instead of the type's own trail, where one for all the rows is much smaller. */
  trailOfAll?(store: Store, revisions: Revision<Identified>[], actor: Actor): Write[];
}

export const importables: Record<Kind, Importable> = {
  territories: {
    type: territories,
    guard: territoryGuard,
    // An edit anywhere in the tree could close a cycle with the rows.
    widerGates: async (store) =>
      (await store.territories.listValues()).map(({ id }) => territoryGate(id)),
  },
  resources: {
    type: resources,
    guard: resourceGuard,
    spare: spareResource,
    preparing: settlingStrandedWork,
    doubt: ({ memberships }: Resource) =>
      memberships.length === 0
        ? {
            path: 'memberships.territoryId',
            message: 'It is in no territory, so it will be given no work',
          }
        : undefined,
  },
  absences: { type: absences, guard: absenceGuard },
  appointments: {
    type: appointments,
    guard: appointmentGuard,
    show: showAppointment,
    spare: spareSchedule,
    trailOfAll: appointmentTrail,
  },
};

function settlingStrandedWork(caller: Caller, knockOn: Write[]) {
  const { store } = caller.within;
  return preparing(async ({ stranded, absenceWrites, conditions }) => {
    const leaving = toUnschedule(stranded, caller);
    const pass = (gates: string[]) => passGates(store, gates);
    knockOn.push(...absenceWrites, ...(await unscheduleWrites(store, leaving, caller.actor, pass)));
    return conditions;
  }) as RecordType<unknown, Identified>['prepare'];
}
