import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { bundleForNode } from './bundle-for-node.ts';
import { ROOT } from './freshness.js';

/** Writes what `exports` in package.json names. Checking the types is left to `typecheck`. */
export async function buildLibrary(dist: string): Promise<void> {
  const tsc = join(ROOT, 'node_modules', 'typescript', 'bin', 'tsc');
  const options = [
    '-p',
    join(ROOT, 'library'),
    '--noCheck',
    '--singleThreaded',
    '--outDir',
    join(dist, 'types'),
  ];
  await Promise.all([
    bundleForNode('library/solver.ts', join(dist, 'solver.js')),
    bundleForNode('library/cdk.ts', join(dist, 'cdk.js')),
    promisify(execFile)(process.execPath, [tsc, ...options]),
  ]);
}
