import { copyFile, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createApp } from '../infra/aws/app.ts';
import { bundleFunctions } from '../infra/aws/bundle.ts';
import { distLayout } from '../infra/dist-layout.ts';
import { bundleForNode } from './bundle-for-node.ts';

// CDK's own CloudFormation linter takes half of a build's time, and only warns. It is left to
// `cdk synth`. cdk-nag runs either way.
process.env.CDK_VALIDATION = 'false';

/** Writes what the local runtime starts from: the bundles, their template and the worker's entry. */
export async function buildStack(dist: string): Promise<void> {
  const { functions, template, worker } = distLayout(dist);
  await Promise.all([
    bundleFunctions(functions),
    bundleForNode('infra/local/lambda/worker-entry.ts', worker),
  ]);

  const outdir = await mkdtemp(join(tmpdir(), 'fieldwright-synth-'));
  try {
    const { app, stack } = createApp({ bundles: functions, outdir });
    await copyFile(app.synth().getStackArtifact(stack.artifactId).templateFullPath, template);
  } finally {
    await rm(outdir, { recursive: true });
  }
}
