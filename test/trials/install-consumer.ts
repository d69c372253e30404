import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, readFile, symlink, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { onTestFinished } from 'vitest';
import { ROOT } from '../../scripts/freshness.js';

export const manifest = JSON.parse(await readFile(join(ROOT, 'package.json'), 'utf8'));

/** A user's environment, without what `npm test` adds to lead back to the checkout. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(FIELDWRIGHT_|POWERTOOLS_|NODE_(PATH|ENV)$|npm_config_local_prefix)/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(':')
    .filter((folder) => !folder.startsWith(ROOT))
    .join(':'),
  npm_config_update_notifier: 'false',
};

/** Somebody's project in an empty folder, which is about to depend on Fieldwright. */
export class Consumer {
  constructor(readonly folder: string) {}

  async run(command: string, ...words: string[]): Promise<string> {
    const running = promisify(execFile)(command, words, { cwd: this.folder, env });
    const { stdout } = await running.catch((error) => {
      throw new Error(`${error.message}\n${error.stdout}`);
    });
    return stdout;
  }

  write(name: string, content: string) {
    return writeFile(join(this.folder, name), content);
  }

  async pack(): Promise<string> {
    return `./${(await this.run('npm', 'pack', ROOT, '--silent')).trim()}`;
  }

  install(...packages: string[]) {
    return this.run('npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...packages);
  }

  /** Stands in for `install` without a registry. Only the declared dependencies can be found. */
  async unpack(tarball: string) {
    const modules = join(this.folder, 'node_modules');
    await mkdir(join(modules, 'fieldwright'), { recursive: true });
    await this.run('tar', 'xzf', tarball, '-C', 'node_modules/fieldwright', '--strip-components=1');
    const links = [
      ...Object.keys(manifest.dependencies).map((name) => [name, join(ROOT, 'node_modules', name)]),
      ['.bin/fieldwright', join(modules, 'fieldwright', manifest.bin.fieldwright)],
    ];
    for (const [name, target] of links) {
      await mkdir(dirname(join(modules, name)), { recursive: true });
      await symlink(target, join(modules, name));
    }
  }

  /** Starts `npx fieldwright serve`, and gives what it has printed once it is ready. */
  async serve(...options: string[]): Promise<string> {
    const words = ['--no', 'fieldwright', 'serve', '--port', '0', ...options];
    const child = spawn('npx', words, { cwd: this.folder, env, detached: true });
    const closed = once(child, 'close');
    onTestFinished(async () => {
      // To the whole group, as Ctrl-C is.
      if (child.exitCode === null) process.kill(-Number(child.pid), 'SIGINT');
      await closed;
    });
    let output = '';
    return new Promise((resolve, reject) => {
      for (const stream of [child.stdout, child.stderr]) {
        stream.on('data', (text) => (output += text).includes('Ready.') && resolve(output));
      }
      closed.then(() => reject(new Error(`The server ended:\n${output}`)), reject);
    });
  }
}
