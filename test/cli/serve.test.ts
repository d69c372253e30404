import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test, vi } from 'vitest';
import { optimizeLess } from '../support/optimize-less.ts';

const cli = resolve('dist/cli.js');
const env = { PATH: process.env.PATH };

async function serveDemo(cwd) {
  const words = [...optimizeLess, cli, 'serve', '--demo', '--port', '0'];
  const child = spawn(process.execPath, words, { cwd, env });
  const exited = once(child, 'exit');
  onTestFinished(() => void child.kill('SIGKILL'));
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  await vi.waitFor(() => expect(output).toContain('Ready.'), { timeout: 150_000 });
  const url = /Address +(\S+)/.exec(output)[1];
  const command = async (...words) =>
    (await promisify(execFile)(process.execPath, [cli, ...words, '--url', url], { cwd, env }))
      .stdout;
  return { child, exited, output, url, command };
}

test(
  'the demo loads, improves, answers commands, and survives being killed',
  { timeout: 240_000 },
  async () => {
    const folder = await mkdtemp(join(tmpdir(), 'fieldwright-serve-'));
    onTestFinished(() => rm(folder, { recursive: true }));

    const first = await serveDemo(folder);
    expect(first.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
    expect(first.output).toContain(
      'synthetic demo: 4 territories, 40 resources and 800 appointments',
    );
    const totals = /Total +(\S+) -> (\S+) +(\S+) -> (\S+)/.exec(first.output);
    const [scheduledBefore, scheduledAfter, travelBefore, travelAfter] = totals
      .slice(1)
      .map((figure) => Number(figure.replace(',', '')));
    expect(scheduledAfter).toBeGreaterThan(scheduledBefore);
    expect(travelAfter).toBeLessThan(travelBefore);
    expect(first.output).toContain(`Sign in     ${first.url}/sign-in#code=`);
    expect(await first.command('sign-in-link')).toContain(`${first.url}/sign-in#code=`);
    first.child.kill('SIGKILL');
    await first.exited;

    const second = await serveDemo(folder);
    expect(second.output).toContain('the demo is not loaded');
    expect(second.output).toContain(totals[0]);
    expect(await second.command('jobs')).toMatch(
      / 1 +in-day +none \(inactive\)\nnightly +Nightly \(synthetic demo\) +0 2 \* \* \* +4 /,
    );
    expect(await second.command('jobs', 'deactivate', 'nightly')).toContain('inactive');
    const runId = (await second.command('jobs', 'run', 'nightly', '--no-wait')).trim();
    expect(await second.command('runs', 'cancel', runId)).toContain(`Run ${runId}: cancelled`);
    expect(await second.command('runs')).toMatch(/cancelled\n.*succeeded\n/);
    await expect(second.command('runs', 'show', 'none')).rejects.toThrow('There is no run "none".');

    second.child.kill('SIGINT');
    expect(await second.exited).toEqual([0, null]);
  },
);
