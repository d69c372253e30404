import { chmod, cp, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describeApi } from '../functions/api/http/openapi.ts';
import { routes } from '../functions/api/routes.ts';
import { bundleConsole } from '../infra/aws/bundle-console.ts';
import { SEARCH_THREAD_ENTRY } from '../infra/aws/bundle.ts';
import { distLayout } from '../infra/dist-layout.ts';
import { apiTypes, type ApiDocument } from './api-types.ts';
import { buildLibrary } from './build-library.ts';
import { buildStack } from './build-stack.ts';
import { bundleForNode } from './bundle-for-node.ts';
import { writeBundledLicenses } from './bundled-licenses.ts';
import { DIST, recordBuild, sourceFingerprint } from './freshness.js';

const SHEBANG = '#!/usr/bin/env node\n';

async function buildCli(file: string): Promise<void> {
  await bundleForNode('cli/main.ts', file);
  const code = await readFile(file, 'utf8');
  if (!code.startsWith('#!')) await writeFile(file, SHEBANG + code);
  await chmod(file, 0o755);
}

// Taken first, so that a file edited during the build makes the result stale.
const fingerprint = sourceFingerprint();
// Built aside, so that a failed build leaves the last good one in place.
const staging = await mkdtemp(join(tmpdir(), 'fieldwright-build-'));
try {
  const built = join(staging, 'dist');
  await buildCli(distLayout(built).cli);
  await bundleForNode(SEARCH_THREAD_ENTRY, distLayout(built).searchThread);
  await buildLibrary(built);
  await bundleConsole(distLayout(built).functions);
  await writeFile(distLayout(built).apiTypes, await apiTypes(describeApi(routes) as ApiDocument));
  await buildStack(built);
  await writeBundledLicenses(built);
  await rm(DIST, { recursive: true, force: true });
  await cp(built, DIST, { recursive: true });
  recordBuild(fingerprint);
} finally {
  await rm(staging, { recursive: true });
}
