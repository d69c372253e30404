import { copyFile, mkdir, mkdtemp, readFile, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { distLayout } from '../../infra/dist-layout.ts';
import { readStack } from '../../infra/local/template/stack.ts';
import { bundleForNode } from '../../scripts/bundle-for-node.ts';
import { DIST } from '../../scripts/freshness.js';

interface TemplateJson {
  Resources: Record<
    string,
    { Type: string; Properties: Record<string, unknown>; Metadata?: Record<string, unknown> }
  >;
}

const real = distLayout(DIST);

export const readTemplate = async (): Promise<TemplateJson> =>
  JSON.parse(await readFile(real.template, 'utf8'));

let built: Promise<string> | undefined;

/** A build with the fixture handler in every function. Test files share it, so none may change it. */
export const buildFixture = () => (built ??= build());

async function build(): Promise<string> {
  const dist = await mkdtemp(join(tmpdir(), 'fieldwright-dist-'));
  const { functions, template, worker } = distLayout(dist);
  await Promise.all([
    bundleForNode('test/infra/fixtures/handler.ts', join(functions, 'handler.mjs')),
    copyFile(real.template, template),
    copyFile(real.worker, worker),
  ]);
  const bindings = { apiUrl: 'https://api.example.com', parameters: {} };
  for (const { modulePath } of readStack(await readTemplate(), bindings).functions) {
    const file = join(functions, modulePath);
    await mkdir(dirname(file), { recursive: true });
    await writeFile(file, "export * from '../handler.mjs';");
  }
  return dist;
}
