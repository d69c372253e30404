import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import type { LocalRuntimeOptions } from '../../../infra/local/runtime.ts';
import { startStack } from '../../../infra/local/start-stack.ts';
import { temporaryFolder } from '../temporary-folder.ts';

/** Starts a fixture build for the length of the current test. */
export async function startFixture(dist: string, options: Partial<LocalRuntimeOptions> = {}) {
  const dataDir = options.dataDir ?? temporaryFolder();
  const fixture = await openFixture(dist, { ...options, dataDir });
  onTestFinished(() => fixture.stop());
  return fixture;
}

/** Starts a fixture build that the caller has to stop. */
export async function openFixture(dist: string, options: LocalRuntimeOptions) {
  const { dataDir } = options;
  const runtime = await startStack(dist, {
    ticking: false,
    longestRetryPauseSeconds: 0.1,
    ...options,
  });
  const send = (order: string) => fetch(`${runtime.url}/order`, { method: 'POST', body: order });
  return {
    ...runtime,
    dataDir,
    send,
    /** Has the api function obey one of the fixture handler's orders. */
    order: async <Result = Record<string, string>>(order: string): Promise<Result> => {
      const response = await send(order);
      if (!response.ok) throw new Error(`"${order}" was answered with ${response.status}`);
      return ((await response.json()) as { result: Result }).result;
    },
    log: () => readFileSync(join(dataDir, 'logs', 'functions.log'), 'utf8'),
  };
}
