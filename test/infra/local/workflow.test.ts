import { mkdtemp } from 'node:fs/promises';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, describe, expect, it } from 'vitest';
import type { Intercept } from '../../../infra/local/lambda/functions.ts';
import { buildFixture } from '../fixture-build.ts';
import { openFixture, startFixture } from './fixture-runtime.ts';

const dist = await buildFixture();
const PATIENTLY = { timeout: 50_000 };

let intercept: Intercept;
const options = {
  environment: { TICK_ORDER: 'describe run' },
  intercept: (call, proceed) => intercept(call, proceed),
};
const dataDir = await mkdtemp(join(tmpdir(), 'fieldwright-workflow-'));
const shared = await openFixture(dist, { ...options, dataDir });
afterEach(() => shared.erase());
afterAll(() => shared.stop());

type Payload = Record<string, unknown>;
type Step = (payload: Payload, proceed: () => Promise<unknown>) => unknown;

const requestsOf = (ids: string[]) => ids.map((requestId) => ({ runId: 'run', requestId }));
const plan = (ids: string[], maxConcurrency = 50) => ({
  runId: 'run',
  state: 'ready',
  maxConcurrency,
  requests: requestsOf(ids),
});
const failWith = (name: string) => () => {
  throw Object.assign(new Error('As ordered'), { name });
};

/** Starts a run of these requests. The steps that are not replaced run the fixture handler. */
async function startRun(ids: string[], replacements: Record<string, Step> = {}, runtime = shared) {
  const steps: Record<string, Step> = {
    'plan-run': () => plan(ids),
    'plan-sweeps': () => plan([]),
    'finish-run': () => null,
    'execution-ended': () => null,
    ...replacements,
  };
  const calls: { functionName: string; payload: Payload }[] = [];
  intercept = async ({ functionName, payload }, proceed) => {
    if (functionName !== 'api') calls.push({ functionName, payload: payload as Payload });
    const step = steps[functionName];
    return step ? step(payload as Payload, proceed) : proceed();
  };
  await runtime.order('start run');
  const callsTo = (name: string) =>
    calls.filter(({ functionName }) => functionName === name).map(({ payload }) => payload);
  const reaches = (name: string, times = 1) =>
    expect.poll(() => callsTo(name).length, PATIENTLY).toBeGreaterThanOrEqual(times);
  return { ...runtime, calls, callsTo, reaches };
}

const pass: Step = (payload) => ({ ...payload, done: true });

describe('a run', () => {
  it('waits its turn, solves in slices, sweeps and finishes', async () => {
    const plans = [{ runId: 'run', state: 'waiting', waitSeconds: 1 }, plan(['a'])];
    const slices = [false, true, true];
    const run = await startRun([], {
      'plan-run': () => plans.shift(),
      'plan-sweeps': () => plan(['sweep']),
      solve: (payload) => ({ ...payload, done: slices.shift() }),
    });
    await run.reaches('finish-run');
    expect(run.calls.map(({ functionName }) => functionName).join(' ')).toBe(
      'plan-run plan-run snapshot solve solve commit plan-sweeps snapshot solve commit finish-run',
    );
    expect(run.callsTo('commit')).toEqual(requestsOf(['a', 'sweep']));
    expect(run.callsTo('finish-run')[0]).not.toHaveProperty('error');
    expect(run.callsTo('execution-ended')).toEqual([]);
  });

  it('completes 500 requests with no more solvers at once than cores', async () => {
    const spans = [];
    const run = await startRun([], {
      'plan-run': () => plan(Array<string>(500).fill('solve: span'), 500),
      async solve(_, proceed) {
        const output = (await proceed()) as Payload;
        spans.push(output.result);
        return output;
      },
    });
    await run.reaches('finish-run');
    expect(run.callsTo('commit')).toHaveLength(500);
    const atOnce = spans.map(
      ({ start }) => spans.filter((other) => other.start <= start && start < other.end).length,
    );
    expect(Math.max(...atOnce)).toBeLessThanOrEqual(availableParallelism());
    // Snapshots and commits take turns on the same threads.
    const threads = new Set(spans.map(({ threadId }) => threadId));
    expect(threads.size).toBeLessThanOrEqual(3 * availableParallelism());
  });

  it('keeps to its concurrency limit', async () => {
    const run = await startRun([], { 'plan-run': () => plan(['a', 'b'], 1) });
    await run.reaches('finish-run');
    const order = run.calls.flatMap(({ payload }) => payload.requestId ?? []);
    expect(order).toEqual(['a', 'a', 'a', 'b', 'b', 'b']);
  });

  it('leaves the API, the tick and commits free while every solver is busy', async () => {
    const busy = availableParallelism() + 1;
    let committed = 0;
    const run = await startRun([], {
      'plan-run': () => plan([...Array(busy).fill('solve: spin'), 'solved'], 0),
      async solve(payload, proceed) {
        if (payload.requestId !== 'solved') return proceed();
        await run.reaches('solve', busy + 1);
        return pass(payload, proceed);
      },
      commit: (_, proceed) => proceed().finally(() => committed++),
    });
    await expect.poll(() => committed, PATIENTLY).toBe(1);
    await run.tick(new Date());
    expect(await run.order('thread')).toBeTypeOf('number');
  });
});

describe('a failure', () => {
  it("fails only its request, with Lambda's error as the cause", async () => {
    const run = await startRun(['solve: throw RunFailure', 'sibling']);
    await run.reaches('finish-run');
    expect(run.callsTo('solve')).toHaveLength(2);
    expect(run.callsTo('commit')).toEqual(requestsOf(['sibling']));
    const { error } = run.callsTo('fail-request')[0] as { error: { Error: string; Cause: string } };
    expect(error.Error).toBe('RunFailure');
    expect(JSON.parse(error.Cause)).toMatchObject({
      errorType: 'RunFailure',
      errorMessage: 'As ordered',
    });
  });

  it('is tried twice more when it is a crash', async () => {
    const run = await startRun(['solve: exit']);
    await run.reaches('finish-run');
    expect(run.callsTo('solve')).toHaveLength(3);
    expect(run.callsTo('fail-request')).toMatchObject([{ error: { Error: 'Runtime.ExitError' } }]);
  });

  it('spares the siblings when it cannot be recorded, or cannot be caught', async () => {
    const ids = ['snapshot: throw RunFailure', 'snapshot: pad 300000', 'sibling'];
    const run = await startRun([], {
      'plan-run': () => plan(ids, 1),
      'fail-request': failWith('RunFailure'),
    });
    await run.reaches('finish-run');
    expect(run.callsTo('solve')).toEqual(requestsOf(['sibling']));
    expect(run.callsTo('finish-run')[0]).not.toHaveProperty('error');
  });

  it.each(['plan-run', 'plan-sweeps'])('in %s is handed to finish-run', async (step) => {
    const run = await startRun([], { [step]: failWith('RunFailure') });
    await run.reaches('finish-run');
    expect(run.callsTo('finish-run')).toMatchObject([
      { runId: 'run', error: { Error: 'RunFailure' } },
    ]);
  });

  it.each([
    ['RunFailure', { 'finish-run': failWith('RunFailure') }],
    ['States.DataLimitExceeded', { 'plan-run': () => plan(['x'.repeat(300_000)]) }],
  ])('of the execution with %s raises an event', async (error, steps) => {
    const run = await startRun([], steps);
    await run.reaches('execution-ended');
    expect(run.callsTo('execution-ended')).toMatchObject([
      { detail: { name: 'run', status: 'FAILED', error } },
    ]);
  });
});

describe('an execution', () => {
  /** A step that is held until the test lets it go. */
  function heldStep() {
    let release!: () => void;
    const released = new Promise<void>((resolve) => (release = resolve));
    const step: Step = (payload, proceed) => released.then(() => pass(payload, proceed));
    return { step, release };
  }

  it('starts once under a name', async () => {
    const held = heldStep();
    const run = await startRun(['a'], { snapshot: held.step });
    await run.order('start run');
    held.release();
    await run.reaches('finish-run');
    expect(run.callsTo('plan-run')).toHaveLength(1);

    await expect(run.order('start run')).rejects.toThrow('500');
    await expect.poll(run.log, PATIENTLY).toContain('"errorType":"ExecutionAlreadyExists"');
  });

  it('takes no further step once stopped', async () => {
    const held = heldStep();
    const run = await startRun([], { 'plan-run': () => plan(['a', 'b'], 1), snapshot: held.step });
    await run.reaches('snapshot');
    await run.order('stop run');
    held.release();
    await run.order('thread');
    expect(run.calls).toMatchObject([
      { functionName: 'plan-run' },
      { functionName: 'snapshot' },
      {
        functionName: 'execution-ended',
        payload: { detail: { status: 'ABORTED', cause: 'asked' } },
      },
    ]);
  });

  it('ends silently with the runtime, and is unknown after a restart', async () => {
    const run = await startRun(['solve: spin'], {}, await startFixture(dist, options));
    await run.reaches('solve');
    await run.stop();

    const { environment } = options;
    const restarted = await startFixture(dist, { dataDir: run.dataDir, environment });
    await expect(restarted.tick(new Date())).rejects.toMatchObject({
      name: 'ExecutionDoesNotExist',
    });
    expect(run.calls.at(-1)?.functionName).toBe('solve');
    expect(run.callsTo('solve')).toHaveLength(1);
  });
});

describe('functions that share a thread', () => {
  /** Runs one request, with an order for each of these steps, and gives their results in turn. */
  async function obeyInTurn(orders: Record<string, string>, runtime = shared) {
    await runtime.erase();
    const results = [];
    const steps = Object.entries(orders).map(([name, order]) => [
      name,
      async (payload, proceed) => {
        payload.requestId = `${name}: ${order}`;
        results.push((await proceed()).result);
        return { ...payload, done: true };
      },
    ]);
    const run = await startRun(['a'], Object.fromEntries(steps), runtime);
    await expect.poll(() => results, PATIENTLY).toHaveLength(steps.length);
    await run.reaches('finish-run');
    return results;
  }

  it('are those of one memory size', async () => {
    const [first, second] = await obeyInTurn({ snapshot: 'thread', solve: 'thread' });
    expect(first).toBeTypeOf('number');
    expect(second).toBe(first);
    expect(await obeyInTurn({ solve: 'heap', 'finish-run': 'heap' })).toEqual([3008, 1024]);
  });

  it('each see only their own variables', async () => {
    const [solver, commit] = await obeyInTurn({ solve: 'env', commit: 'env' });
    expect(solver).toMatchObject({ OPERATION: 'solve', SOLVE_SLICE_SECONDS: expect.any(String) });
    expect(commit).toMatchObject({ OPERATION: 'commit' });
    expect(commit).not.toHaveProperty('SOLVE_SLICE_SECONDS');
  });

  it.each([
    ['keep their own role for work that outlives a call', 'later', 'snapshot'],
    ['lend theirs to work whose origin is lost', 'listen', 'solve'],
  ])('%s', async (_, verb, functionName) => {
    const accesses = [];
    const onAccess = (access) => accesses.push(access);
    const runtime = await startFixture(dist, { ...options, onAccess });
    await obeyInTurn({ snapshot: `${verb} request#1`, solve: 'put blob#1' }, runtime);
    await expect
      .poll(() => accesses.filter(({ action }) => action === 'dynamodb:GetItem'), PATIENTLY)
      .toMatchObject([{ functionName, isAllowed: true }]);
  });
});

describe("a function's role", () => {
  it('is enforced on each call', async () => {
    const allowed = ['solve: put blob#1', 'solve: query request#1', 'commit: transact route#1'];
    const denied = [
      'solve: get route#1',
      'solve: batch blob#1',
      'commit: get api-key',
      'commit: query api-key',
      'commit: batch api-key',
      'commit: transact api-key',
      'commit: get password',
      'commit: transact user',
      'commit: get provider-token#1',
      'commit: mail ops@example.com',
      'commit: secret',
    ];
    const run = await startRun([...allowed, ...denied]);
    await run.reaches('finish-run');
    const failures = run.callsTo('fail-request');
    expect(new Set(failures.map(({ requestId }) => requestId))).toEqual(new Set(denied));
    expect(failures).toMatchObject(
      denied.map(() => ({ error: { Error: 'AccessDeniedException' } })),
    );
  });
});
