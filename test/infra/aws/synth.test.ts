import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { distLayout } from '../../../infra/dist-layout.ts';
import { DIST, ROOT } from '../../../scripts/freshness.js';
import { temporaryFolder } from '../temporary-folder.ts';

const readJson = (file: string): unknown => JSON.parse(readFileSync(file, 'utf8'));

// The CDK's linter is WebAssembly, and is done before optimizing it would pay.
const unoptimizedWasm = ['--no-wasm-dynamic-tiering', '--no-wasm-tier-up'];

// A template names each bundle by its hash, so equal templates mean equal code.
it('synthesizes for AWS, without a warning, the very template that runs locally', async () => {
  const outdir = temporaryFolder();
  const output = await promisify(execFile)(
    process.execPath,
    [...unoptimizedWasm, '--import', 'tsx', 'infra/aws/main.ts'],
    { cwd: ROOT, env: { ...process.env, CDK_OUTDIR: outdir, CDK_VALIDATION: 'true' } },
  );
  expect(output.stderr).not.toMatch(/WARNING|ERROR/);
  expect(readJson(join(outdir, 'Fieldwright.template.json'))).toEqual(
    readJson(distLayout(DIST).template),
  );
});
