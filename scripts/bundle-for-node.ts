import { build } from 'esbuild';
import { parse } from 'node:path';
import { nodeBundle } from '../infra/aws/bundle.ts';

/** The first two load native code, and the CDK has to be the user's own. */
const external = ['classic-level', 'dynalite', 'aws-cdk-lib', 'constructs'];

/**
 * Packages are bundled, which makes a start quicker and an install smaller. What is imported on
 * demand goes into files of its own, beside the entry.
 */
export async function bundleForNode(entry: string, outfile: string): Promise<void> {
  const { dir, name, ext } = parse(outfile);
  await build({
    ...nodeBundle,
    entryPoints: { [name]: entry },
    outdir: dir,
    outExtension: { '.js': ext },
    splitting: true,
    external,
  });
}
