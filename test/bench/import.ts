// Times imports and exports of a large CSV file through the API: npm run bench:import -- [rows]
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startLocalRuntime } from '../../infra/local/runtime.ts';
import { addDays, currentTime, utcDateAt } from '../../shared/domain/time.ts';

const rows = Number(process.argv[2] ?? 10_000);
const adminKey = 'an-admin-key-for-benchmarks';
const dataDir = await mkdtemp(join(tmpdir(), 'fieldwright-bench-'));
const runtime = await startLocalRuntime({ dataDir, adminKey, ticking: false });

function workOrders(minutes: number): string {
  const lines = Array.from({ length: rows }, (_, n) => {
    const day = addDays(utcDateAt(currentTime()), 1 + (n % 7));
    const place = `${53 + (n % 100) / 200},${-1 - (n % 97) / 200}`;
    return `wo-${n},area-${n % 10},${place},${minutes},${day} 08:00,${day} 17:00,gas,Customer ${n}`;
  });
  const header = 'id,territoryId,lat,lng,durationMinutes,earliestStart,dueDate,skills,customerName';
  return [header, ...lines].join('\n');
}

async function time(label: string, path: string, body?: string): Promise<void> {
  const [started, usedBefore] = [performance.now(), process.cpuUsage()];
  const response = await fetch(`${runtime.url}/v1${path}`, {
    method: body ? 'POST' : 'GET',
    headers: { authorization: `Bearer ${adminKey}` },
    body,
  });
  const text = await response.text();
  if (!response.ok) throw new Error(text);
  const { user, system } = process.cpuUsage(usedBefore);
  const [wall, cpu] = [(performance.now() - started) / 1e3, (user + system) / 1e6];
  console.log(`${label}: ${wall.toFixed(1)} s, using ${cpu.toFixed(1)} s of processor time`);
}

try {
  const path = '/imports/appointments?timeZone=Europe/London';
  await time('All created', path, workOrders(45));
  await time('All unchanged', path, workOrders(45));
  await time('All updated', path, workOrders(60));
  await time('Exported as CSV', '/exports/appointments');
} finally {
  await runtime.stop();
  await rm(dataDir, { recursive: true });
}
