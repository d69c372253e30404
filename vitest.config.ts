import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { LongestFirst } from './test/support/longest-first.ts';

/**
 * Node 20 has only its costliest optimizer, and would spend a seventh of the time in it, mostly on
 * threads that end too soon to gain. Later versions refuse the first flag.
 */
const optimizeLess = ['--interrupt-budget=250000', '--max-inlined-bytecode-size-cumulative=200'];

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: ['test/support/chromium.ts', 'test/support/temporary-folder.ts'],
    // The default leaves one core idle, and these tests spend much of their time waiting.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // Files share their worker's loaded modules, so each puts back the clocks and spies that it sets.
    isolate: false,
    execArgv: process.versions.node.startsWith('20.') ? optimizeLess : [],
    sequence: { sequencer: LongestFirst },
    testTimeout: 60_000,
    hookTimeout: 60_000,
    env: {
      POWERTOOLS_LOG_LEVEL: 'SILENT',
      POWERTOOLS_METRICS_DISABLED: 'true',
      AWS_EC2_METADATA_DISABLED: 'true',
      CDK_DISABLE_CLI_TELEMETRY: 'true',
    },
  },
});
