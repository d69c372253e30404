import { drain, findBehind } from '../../shared/changes/catch-up.ts';
import { readChanges } from '../../shared/changes/feed.ts';
import { chunks } from '../../shared/domain/lists.ts';
import { currentTime, MINUTE, toInstant, toSeconds } from '../../shared/domain/time.ts';
import { readSnapshot } from '../../shared/jeopardy/snapshot.ts';
import { appointments } from '../../shared/records/appointments.ts';
import { resources } from '../../shared/records/resources.ts';
import { saveRecord } from '../../shared/records/save.ts';
import { territories } from '../../shared/records/territories.ts';
import { editSchedule } from '../../shared/schedule/edit-schedule.ts';
import { createStore } from '../../shared/store/store.ts';
import { startTable } from '../support/table.ts';

// How long the change feed and jeopardy take, on the embedded table, with this many appointments.

const count = Number(process.argv[2] ?? 5000);
const [perResource, perDay] = [100, 7];
const territoryId = 'bench';
const home = { lat: 51.5, lng: -0.1 };
const actor = { type: 'key', id: 'bench' } as const;

const table = await startTable();
const store = createStore(table.tableName, table.client);
const save = (type, id, body, mode: 'replace' | 'merge' = 'replace') =>
  saveRecord(store, type, { id, body, mode, actor });

async function measure(
  label,
  work,
  { times = 1, before = async (_index): Promise<unknown> => null } = {},
) {
  const taken = [];
  for (let index = 0; index < times; index++) {
    await before(index);
    const began = performance.now();
    await work();
    taken.push(performance.now() - began);
  }
  console.log(`${label}: ${Math.round(taken.sort((a, b) => a - b)[times >> 1])} ms`);
}

await save(territories, territoryId, { name: 'Bench', timeZone: 'UTC' });
const days = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];
for (let index = 0; index < count / perResource; index++) {
  await save(resources, `r${index}`, {
    name: 'Van',
    home,
    memberships: [{ territoryId }],
    workingHours: [{ days, start: '08:00', end: '17:00' }],
  });
}
await save(appointments, 'model', { territoryId, location: home, durationMinutes: 60 });
const { value: model } = await store.appointments.get('model');
const firstMorning = toSeconds(toInstant(currentTime()).slice(0, 10)) + (48 + 8) * 60 * MINUTE;
const edits = Array.from({ length: count }, (_, index) => {
  const slot = index % perResource;
  const start = firstMorning + (Math.floor(slot / perDay) * 1440 + (slot % perDay) * 75) * MINUTE;
  const resourceId = `r${Math.floor(index / perResource)}`;
  const assignments = [{ resourceId, start: toInstant(start), end: toInstant(start + 3600) }];
  // One in twenty is late.
  const dueDate = index % 20 === 0 ? toInstant(start) : undefined;
  const next = { ...model, id: `a${index}`, status: 'tentative' as const, assignments, dueDate };
  return { next, action: 'optimized' as const };
});

await measure(`Writing ${count} visits`, async () => {
  for (const some of chunks(edits, 5000)) {
    await editSchedule(store, actor, async () => ({ edits: some, result: null }));
  }
});
await measure('Publishing them', () =>
  drain(store, territoryId, { now: currentTime(), deadline: Infinity }),
);
const snapshot = () => readSnapshot(store, { territoryIds: [territoryId], limit: 100 });
await measure('A snapshot page of 100', snapshot, { times: 21 });
await measure('The same after an edit', snapshot, {
  times: 21,
  before: (index) => save(appointments, `a${index}`, { priority: 1 }, 'merge'),
});
await measure(
  'A feed page of 1,000',
  () => readChanges(store, territoryId, { limit: 1000, jeopardyOnly: false }),
  { times: 5 },
);
await measure('A quiet sweep', () => findBehind(store, [territoryId], currentTime()), {
  times: 21,
});
await table.stop();
