import { setTimeout as sleep } from 'node:timers/promises';
import { Command, InvalidArgumentError } from 'commander';
import type { Manifest } from '../shared/backup/format.ts';
import type { Restore } from '../shared/backup/restore.ts';
import type { BackupStep } from '../shared/backup/take.ts';
import { ApiRefusal, type ApiClient } from './api-client.ts';
import { checkBackupFile, readPages, writeBackupFile } from './backup-file.ts';
import { connect, withConnection } from './connection.ts';
import { print, ProgressLine } from './terminal.ts';

/** Before each paused attempt: the time that edits already under way are given to end. */
const settlingMs = [500, 2000, 15_000];
const pauseSeconds = 60;
const pollMs = 1000;

interface BackupOptions {
  pause: boolean;
  wait: number;
}

export function backupCommand(): Command {
  return withConnection(new Command('backup'))
    .description('save everything to a file, secrets included')
    .argument('<file>')
    .option('--no-pause', 'fail if the data changes meanwhile, instead of pausing writing')
    .option(
      '--wait <seconds>',
      'how long to wait for runs and large changes to finish',
      toSeconds,
      600,
    )
    .action(async (path: string, options: BackupOptions, command: Command) => {
      const progress = new ProgressLine();
      const taking = backUp(connect(command), path, options, progress);
      const { items } = await taking.finally(() => progress.clear());
      print(`Saved ${items} items to ${path}. It holds secrets, so keep it safe.`);
    });
}

export function restoreCommand(): Command {
  return withConnection(new Command('restore'))
    .description('restore a backup into an empty installation')
    .argument('<file>')
    .action(async (path: string, _options: object, command: Command) => {
      const progress = new ProgressLine();
      const restoring = restore(connect(command), path, progress);
      const { items, takenAt } = await restoring.finally(() => progress.clear());
      print(`Restored ${items} items, as they were at ${takenAt}.`);
    });
}

/** Writing is paused only once the data has proved too busy to be read without. */
async function backUp(
  api: ApiClient,
  path: string,
  options: BackupOptions,
  progress: ProgressLine,
) {
  const deadline = Date.now() + options.wait * 1000;
  const settlings = options.pause ? [...settlingMs] : [];
  let pausing = false;
  try {
    for (;;) {
      try {
        return await writeBackupFile(path, (addPage) =>
          readBackup(api, addPage, pausing, progress),
        );
      } catch (error) {
        const code = error instanceof ApiRefusal && error.problem.code;
        if ((code === 'RUN_UNFINISHED' || code === 'BUSY') && Date.now() < deadline) {
          if (pausing) await resumeWriting(api);
          progress.show(`Waiting for ${code === 'BUSY' ? 'a large change' : 'a run'} to finish`);
          await sleep(pollMs);
        } else if (code === 'BACKUP_DISTURBED' && settlings.length > 0) {
          // The pause lasts from one attempt to the next, or the edits it held would spoil that too.
          pausing = true;
          await pauseWriting(api);
          await sleep(settlings.shift());
        } else throw error;
      }
    }
  } finally {
    if (pausing) await resumeWriting(api);
  }
}

async function readBackup(
  api: ApiClient,
  addPage: (page: string) => Promise<void>,
  pausing: boolean,
  progress: ProgressLine,
): Promise<Manifest> {
  for (let query = ''; ;) {
    if (pausing) await pauseWriting(api);
    const step = await api.call<BackupStep>('GET', `/v1/backup${query}`);
    if (step.page) await addPage(step.page);
    if (step.manifest) return step.manifest;
    const note = pausing ? ', with writing paused' : '';
    progress.show(`Read ${step.itemsRead} items and checked ${step.itemsChecked}${note}`);
    query = `?cursor=${step.nextCursor}`;
  }
}

async function pauseWriting(api: ApiClient): Promise<void> {
  await api.call('PUT', '/v1/backup/pause', { seconds: pauseSeconds });
}

/** Should this fail, the pause runs out. */
async function resumeWriting(api: ApiClient): Promise<void> {
  await Promise.allSettled([api.send('DELETE', '/v1/backup/pause')]);
}

async function restore(api: ApiClient, path: string, progress: ProgressLine): Promise<Manifest> {
  const backup = await checkBackupFile(path);
  const { id, pages, pagesWritten } = await api.call<Restore>('POST', '/v1/restores', backup);
  let number = 0;
  for await (const page of readPages(path)) {
    if (++number <= pagesWritten) continue;
    progress.show(`Restoring page ${number} of ${pages}`);
    await api.call('PUT', `/v1/restores/${id}/pages/${number}`, { page });
  }
  if (number < pages) throw new Error(`${path} was cut short while it was being restored.`);
  return backup.manifest;
}

function toSeconds(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Expected a whole number of seconds.');
  return Number(text);
}
