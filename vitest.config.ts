import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { LongestFirst } from './test/support/longest-first.ts';
import { optimizeLess } from './test/support/optimize-less.ts';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: ['test/support/chromium.ts', 'test/support/temporary-folder.ts'],
    // The default leaves one core idle, and these tests spend much of their time waiting.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // Files share their worker's loaded modules, so each puts back the clocks and spies that it sets.
    isolate: false,
    execArgv: optimizeLess,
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
