import { expect, test } from 'vitest';
import { Rights } from '../../shared/access/permissions.ts';
import { Scope } from '../../shared/access/scopes.ts';
import { book } from '../../shared/booking/book.ts';
import { appointments } from '../../shared/records/appointments.ts';
import { saveRecord } from '../../shared/records/save.ts';
import { territories } from '../../shared/records/territories.ts';
import { saveResource } from '../../shared/workforce/save-resource.ts';
import { at, everyDay, home } from '../support/site.ts';
import { useStore } from '../support/store.ts';

const table = useStore();
const actor = { type: 'key', id: 'test' };

/** A resource and a waiting appointment, which share their id with their territory. */
async function setUp(id) {
  const { store } = table;
  const within = { store, rights: Rights.ofAdmin, scope: Scope.everything };
  const save = (body) => ({ id, body, mode: 'replace', actor, within });
  await saveRecord(store, territories, save({ name: id, timeZone: 'UTC' }));
  const workingHours = [{ days: everyDay, start: '08:00', end: '16:00' }];
  const memberships = [{ territoryId: id }];
  await saveResource(store, save({ name: id, home, memberships, workingHours }));
  const work = { territoryId: id, location: home, durationMinutes: 60 };
  await saveRecord(store, appointments, save({ ...work, earliestStart: at(2, '00:00') }));
  return {
    book: (on) =>
      book(on, [{ appointmentId: id, policyId: 'default' }], {
        actor,
        scope: Scope.everything,
      }),
    deactivate: (on) => saveResource(on, { ...save({ active: false }), mode: 'merge' }),
  };
}

/** A store whose first write is overtaken by something else. */
function overtakenBy(rival) {
  const { store } = table;
  let overtaking;
  async function write(writes) {
    await (overtaking ??= rival(store));
    return store.write(writes);
  }
  return { ...store, write };
}

test('a booking that lands while a change is being decided is not stranded', async () => {
  const { book, deactivate } = await setUp('booked');
  await expect(deactivate(overtakenBy(book))).rejects.toMatchObject({ code: 'WOULD_STRAND_WORK' });
});

test('a booking does not land on a resource that was changed meanwhile', async () => {
  const { book, deactivate } = await setUp('changed');
  await expect(book(overtakenBy(deactivate))).rejects.toMatchObject({ code: 'NO_TIME_AVAILABLE' });
});
