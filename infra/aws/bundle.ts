import { build, type BuildOptions, type Plugin } from 'esbuild';
import { join } from 'node:path';
import { groupBy } from '../../shared/domain/lists.ts';
import { BACKGROUND_FOLDER, codeOf } from '../dist-layout.ts';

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
 * Writes each function where `codeOf` says. The AWS SDK is bundled too, so that Lambda and the
 * local runtime run the pinned version. Nothing is minified, so that stack traces can be read.
 * The code is split, so that a cold start parses only what that function needs at once.
 */
export async function bundleFunctions(bundles: string): Promise<void> {
  const functions = Object.entries(ENTRIES).map(([name, entry]) => ({
    ...codeOf(name),
    entry: inFunctionsFolder(entry),
  }));
  const search = { folder: BACKGROUND_FOLDER, module: 'search-thread', entry: SEARCH_THREAD_ENTRY };
  await Promise.all(
    [...groupBy([...functions, search], ({ folder }) => folder)].map(([folder, modules]) =>
      build({
        ...nodeBundle,
        entryPoints: modules.map(({ entry, module }) => ({ in: entry, out: module })),
        outdir: join(bundles, folder),
        outExtension: { '.js': '.mjs' },
        splitting: true,
      }),
    ),
  );
}
