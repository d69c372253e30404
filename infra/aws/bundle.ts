import { build, type BuildOptions, type Plugin } from 'esbuild';
import { join } from 'node:path';

const ENTRIES = {
  api: 'api/handler.ts',
  tick: 'events/tick.ts',
  'execution-ended': 'events/execution-ended.ts',
  'live-socket': 'live/socket.ts',
  'live-push': 'live/push.ts',
  'plan-run': 'workflow/plan-run.ts',
  snapshot: 'workflow/snapshot.ts',
  solve: 'workflow/solve.ts',
  commit: 'workflow/commit.ts',
  'fail-request': 'workflow/fail-request.ts',
  'plan-sweeps': 'workflow/plan-sweeps.ts',
  'finish-run': 'workflow/finish-run.ts',
};

/** Built beside whatever starts the solver's threads. */
export const SEARCH_THREAD_ENTRY = 'shared/solver/parallel/thread.ts';

export type FunctionName = keyof typeof ENTRIES;

/** CommonJS dependencies call `require`, which an ES module has to make for itself. */
const REQUIRE_SHIM = `import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);`;

/** Zod's `z` names its messages in every language, and a cold start would parse them all. */
const englishOnly: Plugin = {
  name: 'english-only',
  setup(bundler) {
    bundler.onLoad({ filter: /zod[\\/]v4[\\/]locales[\\/]index\.js$/ }, () => ({
      contents: "export { default as en } from './en.js';",
    }));
  },
};

const projectRoot = join(import.meta.dirname, '..', '..');

export const nodeBundle = {
  absWorkingDir: projectRoot,
  bundle: true,
  platform: 'node',
  format: 'esm',
  target: 'node20',
  mainFields: ['module', 'main'],
  banner: { js: REQUIRE_SHIM },
  plugins: [englishOnly],
} satisfies BuildOptions;

const inFunctionsFolder = (entry: string) => join(projectRoot, 'functions', entry);

/**
 * Writes `<folder>/<function name>/index.mjs`. The AWS SDK is bundled too, so that Lambda and the
 * local runtime run the pinned version. Nothing is minified, so that stack traces can be read.
 */
export async function bundleFunctions(folder: string): Promise<void> {
  const options = { ...nodeBundle, outExtension: { '.js': '.mjs' } };
  const { api, ...others } = ENTRIES;
  await Promise.all([
    // In one file, a cold start would parse what only spreadsheets and assistants need.
    build({
      ...options,
      entryPoints: [{ in: inFunctionsFolder(api), out: 'index' }],
      outdir: join(folder, 'api'),
      splitting: true,
    }),
    build({
      ...options,
      entryPoints: [
        ...Object.entries(others).map(([name, entry]) => ({
          in: inFunctionsFolder(entry),
          out: `${name}/index`,
        })),
        { in: SEARCH_THREAD_ENTRY, out: 'solve/search-thread' },
      ],
      outdir: folder,
    }),
  ]);
}
