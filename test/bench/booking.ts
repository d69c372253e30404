import assert from 'node:assert';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { distLayout } from '../../infra/dist-layout.ts';
import { startLocalRuntime } from '../../infra/local/runtime.ts';
import { addDays, currentTime, MINUTE, toInstant, toSeconds } from '../../shared/domain/time.ts';
import { appointments } from '../../shared/records/appointments.ts';
import { resources } from '../../shared/records/resources.ts';
import { saveRecord } from '../../shared/records/save.ts';
import { territories } from '../../shared/records/territories.ts';
import { editSchedule } from '../../shared/schedule/edit-schedule.ts';
import { createStore } from '../../shared/store/store.ts';
import { startTable } from '../support/table.ts';

// Offers and bookings through the local runtime, with 5,000 visits on 50 resources over 14 days.
// The argument is how many more such territories the table holds.

const elsewhere = Number(process.argv[2] ?? 0);
const calls = 100;
const actor = { type: 'key', id: 'bench' } as const;
const from = addDays(toInstant(currentTime()).slice(0, 10), 2);
const days = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];
const place = (n) => ({ lat: 51.5 + ((n * 37) % 101) / 3000, lng: ((n * 53) % 103) / 2000 });

async function seed(store, territoryId) {
  const save = (type, id, body) => saveRecord(store, type, { id, body, mode: 'replace', actor });
  await save(territories, territoryId, { name: territoryId, timeZone: 'UTC' });
  for (let index = 0; index < 50; index++) {
    await save(resources, `${territoryId}-r${index}`, {
      name: 'Van',
      home: place(index),
      memberships: [{ territoryId }],
      workingHours: [{ days, start: '08:00', end: '17:00' }],
    });
  }
  await save(appointments, territoryId, { territoryId, location: place(0), durationMinutes: 45 });
  const { value: model } = await store.appointments.get(territoryId);
  const edits = Array.from({ length: 5000 }, (_, index) => {
    const slot = index % 100;
    const minutes = (slot % 14) * 1440 + 500 + Math.floor(slot / 14) * 60;
    const start = toSeconds(from) + minutes * MINUTE;
    const resourceId = `${territoryId}-r${Math.floor(index / 100)}`;
    const assignments = [{ resourceId, start: toInstant(start), end: toInstant(start + 2700) }];
    const id = `${territoryId}-a${index}`;
    const next = { ...model, id, location: place(index), status: 'tentative', assignments };
    return { next, action: 'optimized' as const };
  });
  await editSchedule(store, actor, async () => ({ edits, result: null }));
}

const dataDir = await mkdtemp(join(tmpdir(), 'fieldwright-bench-'));
const { Resources } = JSON.parse(await readFile(distLayout('dist').template, 'utf8'));
const tableName = Object.keys(Resources).find((id) => Resources[id].Type.endsWith('::Table'));
const table = await startTable({ folder: join(dataDir, 'database'), tableName });
for (let index = 0; index <= elsewhere; index++) {
  await seed(createStore(table.tableName, table.client), `t${index}`);
}
await table.stop();

const runtime = await startLocalRuntime({ dataDir, ticking: false });

async function call(method, path, body) {
  const headers = { authorization: `Bearer ${runtime.adminKey}` };
  const init = { method, headers, body: JSON.stringify(body) };
  const began = performance.now();
  const response = await fetch(`${runtime.url}/v1${path}`, init);
  const reply = JSON.parse(await response.text());
  assert(response.ok, JSON.stringify(reply));
  return { reply, ms: Math.round(performance.now() - began) };
}

const taken: Record<string, number[]> = {
  offers: [],
  'booking by token': [],
  'booking the best slot': [],
};
for (let index = 0; index <= calls; index++) {
  const [appointmentId, otherId] = [`new${index}`, `other${index}`];
  const work = { territoryId: 't0', durationMinutes: 30, earliestStart: `${from}T00:00` };
  await call('PUT', `/appointments/${appointmentId}`, { ...work, location: place(index * 7) });
  await call('PUT', `/appointments/${otherId}`, { ...work, location: place(index * 11) });
  const search = { appointmentId, from, to: addDays(from, 13), order: 'cheapest' };
  const offers = await call('POST', '/offers', search);
  assert(!offers.reply.timedOut || index === 0);
  const { offerToken } = offers.reply.items[index % offers.reply.items.length];
  const byToken = await call('POST', `/appointments/${appointmentId}/book`, { offerToken });
  const best = await call('POST', `/appointments/${otherId}/book`, {});
  taken.offers.push(offers.ms);
  taken['booking by token'].push(byToken.ms);
  taken['booking the best slot'].push(best.ms);
}
for (const [name, [cold, ...warm]] of Object.entries(taken)) {
  warm.sort((a, b) => a - b);
  const percentile = (share) => warm[Math.ceil(share * calls) - 1];
  console.log(`${name}: first ${cold} ms, p50 ${percentile(0.5)} ms, p95 ${percentile(0.95)} ms`);
}
await runtime.stop();
await rm(dataDir, { recursive: true });
