import { notFound, Refusal } from '../domain/errors.ts';
import { chunks } from '../domain/lists.ts';
import { isFinal, runSchema, type Run } from '../domain/run.ts';
import { currentTime, DAY, toInstant, toSeconds } from '../domain/time.ts';
import type { Collection } from '../store/collection.ts';
import type { RequestRecord, RunRecord } from '../store/documents.ts';
import type { Put, Stored, Write } from '../store/item.ts';
import { retrying } from '../store/retry.ts';
import type { Store } from '../store/store.ts';
import type { PlannedRequest } from './fan-out.ts';

export async function getRun(store: Store, runId: string): Promise<Stored<RunRecord>> {
  const run = await store.runs.get(runId);
  if (!run) throw notFound('run', runId);
  return run;
}

/** For what an earlier step wrote. */
export async function getWritten<Value>(collection: Collection<Value>, id: string): Promise<Value> {
  const stored = await collection.get(id);
  if (!stored) throw new Error(`What an earlier step stored for "${id}" is gone.`);
  return stored.value;
}

export function isEnding(run: RunRecord): boolean {
  return isFinal(run.status) || run.cancelRequested === true;
}

/** Changes a run unless it is ending, and says whether it did. */
export function updateRun(
  store: Store,
  runId: string,
  change: (run: RunRecord) => Partial<RunRecord>,
  alongWith: () => Promise<Write[]> | Write[] = () => [],
): Promise<boolean> {
  return retrying(async () => {
    const run = await getRun(store, runId);
    if (isEnding(run.value)) return false;
    const changed = { ...run.value, ...change(run.value) };
    await store.write([store.runs.put(runId, changed, run), ...(await alongWith())]);
    return true;
  });
}

/** Each batch also rewrites the run, so that whoever is finishing it cannot overlook a request. */
export async function addRequests(store: Store, runId: string, planned: PlannedRequest[]) {
  const requests = store.requestsOf(runId);
  for (const batch of chunks(planned, 45)) {
    await updateRun(
      store,
      runId,
      () => ({}),
      async () => {
        const existing = await requests.getMany(batch.map(({ request }) => request.id));
        return batch
          .filter(({ request }) => !existing.has(request.id))
          .flatMap(({ request, scope }) => [
            requests.put(request.id, request, undefined),
            store.scopesOf(runId).overwrite(request.id, scope),
          ]);
      },
    );
  }
}

/** Made on first use, to keep its cost out of a cold start. */
let collator: Intl.Collator | undefined;

export async function listRequests(store: Store, runId: string): Promise<RequestRecord[]> {
  const requests = await store.requestsOf(runId).listValues();
  const numerically = (collator ??= new Intl.Collator('en', { numeric: true }));
  return requests.sort((a, b) => numerically.compare(a.id, b.id));
}

/** The run as the API shows it. Parsing leaves out what is only bookkeeping. */
export async function readRun(store: Store, runId: string): Promise<Run> {
  const { value: run } = await getRun(store, runId);
  const local = (instant?: string) => instant && toInstant(toSeconds(instant), run.timeZone);
  const requests = (await listRequests(store, runId)).map((request) => ({
    ...request,
    startedAt: local(request.startedAt),
    finishedAt: local(request.finishedAt),
  }));
  return runSchema.parse({
    ...run,
    requests: requests.filter(({ isSweep }) => !isSweep),
    sweeps: requests.filter(({ isSweep }) => isSweep),
  });
}

/** For a `catch` on reading a listed run, which retention may have deleted since it was listed. */
export function unlessDeleted(error: unknown): undefined {
  if (!(error instanceof Refusal && error.code === 'NOT_FOUND')) throw error;
}

async function checkRequestExists(store: Store, runId: string, requestId: string): Promise<void> {
  await getRun(store, runId);
  if (!(await store.requestsOf(runId).get(requestId))) throw notFound('request', requestId);
}

/** Empty for a request whose search has not reported yet. */
export async function readConvergence(store: Store, runId: string, requestId: string) {
  await checkRequestExists(store, runId, requestId);
  return (await store.convergenceOf(runId).get(requestId))?.value ?? [];
}

/** Empty for a request that has not committed. */
export async function readReport(store: Store, runId: string, requestId: string) {
  await checkRequestExists(store, runId, requestId);
  return (await store.reportsOf(runId).get(requestId))?.value ?? { changes: [], leftOut: [] };
}

/** Snapshots and searches serve only the run itself, which ends within three days. */
export function temporary(put: Put): Put {
  return { ...put, expiresAt: currentTime() + 7 * DAY };
}
