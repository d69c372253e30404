import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { drain, findBehind } from '../../shared/changes/catch-up.ts';
import { pageKey } from '../../shared/changes/feed-writes.ts';
import { readChanges } from '../../shared/changes/feed.ts';
import { currentTime, DAY } from '../../shared/domain/time.ts';
import { readSnapshot } from '../../shared/jeopardy/snapshot.ts';
import { absences } from '../../shared/records/absences.ts';
import { appointments } from '../../shared/records/appointments.ts';
import { resources } from '../../shared/records/resources.ts';
import { saveRecord } from '../../shared/records/save.ts';
import { territories } from '../../shared/records/territories.ts';
import { groundRulesId } from '../../shared/records/trail.ts';
import { editSchedule } from '../../shared/schedule/edit-schedule.ts';
import { Fence } from '../../shared/store/fence.ts';
import { territoryGate } from '../../shared/store/gates.ts';
import { leaseMs } from '../../shared/store/journal.ts';
import { at, everyDay, home, north } from '../support/site.ts';
import { useStore } from '../support/store.ts';

const table = useStore();
const actor = { type: 'key', id: 'test' } as const;

afterEach(() => vi.useRealTimers());

const save = (type, id, body) =>
  saveRecord(table.store, type, { id, body, mode: 'replace', force: true, actor });

const addTerritory = (id) => save(territories, id, { name: id, timeZone: 'UTC' });

const saveWork = (territoryId, id, fields = {}) =>
  save(appointments, id, { territoryId, location: home, durationMinutes: 60, ...fields });

const changes = (territoryId, cursor?, limit = 1000) =>
  readChanges(table.store, territoryId, { cursor, limit, jeopardyOnly: false });

const occasion = () => ({ now: currentTime(), deadline: Date.now() + 20_000 });

function setClock(time) {
  vi.useFakeTimers({ toFake: ['Date'], now: time, shouldAdvanceTime: true });
}

test("a change is reported whatever its writer's clock says", async () => {
  await addTerritory('skew');
  let { nextCursor } = await changes('skew');
  for (const hours of [5, -5, 0, -400]) {
    setClock(Date.now() + hours * 3_600_000);
    await saveWork('skew', `skew${hours}`);
    vi.useRealTimers();
    const page = await changes('skew', nextCursor);
    expect(page.items.map(({ id }) => id)).toEqual([`skew${hours}`]);
    nextCursor = page.nextCursor;
  }
});

test('what changes while everything current is being listed comes afterwards', async () => {
  await addTerritory('list');
  for (const id of ['list2', 'list3']) await saveWork('list', id);
  const first = await changes('list', undefined, 1);
  await saveWork('list', 'list1');
  await saveWork('list', 'list2', { priority: 1 });
  const rest = await changes('list', first.nextCursor);
  expect([...first.items, ...rest.items].map(({ id, priority }) => `${id} ${priority}`)).toEqual([
    'list2 5',
    'list3 5',
    'list1 5',
    'list2 1',
  ]);
});

test('an absence reaches a territory that its resource joins while it is being saved', async () => {
  const { store } = table;
  await Promise.all(['left', 'joined'].map(addTerritory));
  const join = (territoryId) =>
    save(resources, 'mover', {
      name: 'Mover',
      home,
      memberships: [{ territoryId }],
      workingHours: [],
    });
  await join('left');
  let cursor;
  async function write(writes) {
    if (!cursor) {
      await join('joined');
      cursor = (await changes('joined')).nextCursor;
    }
    return store.write(writes);
  }
  const body = { resourceId: 'mover', start: at(2, '08:00'), end: at(2, '12:00') };
  await saveRecord({ ...store, write }, absences, { id: 'leave', body, mode: 'replace', actor });
  expect((await changes('joined', cursor)).items).toMatchObject([{ id: 'leave' }]);
});

test('a large change is published in steps, and whole despite a crash', async () => {
  const { store } = table;
  await addTerritory('big');
  await saveWork('big', 'big', { dueDate: at(300, '12:00') });
  const { value } = await store.appointments.get('big');
  const { nextCursor } = await changes('big');
  const edits = Array.from({ length: 510 }, (_, index) => ({
    next: { ...value, id: `big${index}` },
    action: 'created' as const,
  }));
  await editSchedule(store, actor, async () => ({ edits, result: null }));

  let writesLeft = 4;
  const write = (writes) =>
    writesLeft-- > 0 ? store.write(writes) : Promise.reject(new Error('Crash'));
  await expect(drain({ ...store, write }, 'big', occasion())).rejects.toThrow('Crash');

  setClock(Date.now() + leaseMs + 1000);
  const seen = new Set();
  for (let page = { items: [], nextCursor, hasMore: true }; page.hasMore;) {
    page = await changes('big', page.nextCursor, 333);
    for (const { id } of page.items) seen.add(id);
  }
  expect(seen.size).toBe(edits.length);
  expect(await findBehind(store, ['big'], currentTime())).toEqual([]);
});

test('a snapshot that runs out of time is refused, and the next carries on', async () => {
  const { store } = table;
  await addTerritory('slow');
  await saveWork('slow', 'slow1');
  await store.write([store.groundRules.overwrite(groundRulesId, null)]);
  const query = { territoryIds: ['slow'], limit: 10 };
  const write = (writes) => store.write(writes).then(() => setClock(Date.now() + 10_000));
  await expect(readSnapshot({ ...store, write }, query)).rejects.toMatchObject({ code: 'BUSY' });
  expect((await store.feedHeads.get('slow')).value.groundRules).toBeDefined();
  expect((await readSnapshot(store, query)).items).toMatchObject([{ id: 'slow1' }]);
});

test('nothing is published while a plan is being written', async () => {
  await addTerritory('plan');
  await saveWork('plan', 'plan1');
  const fence = new Fence(table.store);
  await fence.shut([territoryGate('plan')]);
  expect(await drain(table.store, 'plan', occasion(), 0)).toBe(false);
  await fence.abandon();
  expect(await drain(table.store, 'plan', occasion(), 0)).toBe(true);
});

test('a territory has nothing to sweep until the clock can change something', async () => {
  await addTerritory('quiet');
  await saveWork('quiet', 'quiet1', { dueDate: at(20, '12:00') });
  await changes('quiet');
  const notice = Date.parse(at(20, '12:00')) / 1000 - 14 * DAY;
  expect(await findBehind(table.store, ['quiet'], notice)).toEqual([]);
  expect(await findBehind(table.store, ['quiet'], notice + 1)).toEqual(['quiet']);
});

test("a cursor is refused once its changes have expired, and by another territory's feed", async () => {
  await Promise.all([addTerritory('old'), addTerritory('another')]);
  const { nextCursor } = await changes('old');
  await expect(changes('another', nextCursor)).rejects.toMatchObject({ code: 'VALIDATION_FAILED' });
  await saveWork('old', 'old1');
  await changes('old');
  await table.store.write([table.store.feedOf('old').delete(pageKey(1))]);
  await expect(changes('old', nextCursor)).rejects.toMatchObject({ code: 'CURSOR_EXPIRED' });
});

test('judging only what each edit touches gives what judging everything gives', async () => {
  const { store } = table;
  const territoryIds = ['east', 'west'];
  await Promise.all(territoryIds.map(addTerritory));
  for (const id of ['r0', 'r1']) {
    await save(resources, id, {
      name: id,
      home,
      memberships: [{ territoryId: 'east' }, { territoryId: 'west', type: 'secondary' }],
      workingHours: [{ days: everyDay, start: '08:00', end: '15:00' }],
      maxOvertimeMinutes: 60,
    });
  }
  const step = fc.record({
    name: fc.nat(9),
    territoryId: fc.constantFrom(...territoryIds),
    resourceId: fc.constantFrom('r0', 'r1'),
    halfHours: fc.nat(18),
    kilometres: fc.nat(25),
  });
  const published = async () => {
    await readSnapshot(store, { territoryIds, limit: 1000 });
    return Promise.all(territoryIds.map((id) => store.workItemsOf(id).listValues()));
  };

  for (const steps of fc.sample(fc.array(step, { minLength: 3, maxLength: 3 }), {
    numRuns: 6,
    seed: 1,
  })) {
    for (const { name, territoryId, resourceId, halfHours, kilometres } of steps) {
      const time = (later) =>
        new Date(Date.parse(at(2, '07:00')) + (halfHours + later) * 1_800_000).toISOString();
      const [start, end, location] = [time(0), time(2), north(kilometres)];
      if (name < 2) await save(absences, `away${name}`, { resourceId, start, end, location });
      else
        await saveWork(territoryId, `w${name}`, { location, assignments: [{ resourceId, start }] });
    }
    const piecemeal = await published();
    await store.write([store.groundRules.overwrite(groundRulesId, null)]);
    expect(await published()).toEqual(piecemeal);
  }
});
