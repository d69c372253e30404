import { writeFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { Argument, Command, Option } from 'commander';
import { kinds, writeRecords, type Kind } from '../shared/formats/tables/index.ts';
import { formatSchema, type Format } from '../shared/transfer/export-formats.ts';
import { writeSchedule, type Stop } from '../shared/transfer/schedule-file.ts';
import { queryOf, type ApiClient } from './api-client.ts';
import { connect, withConnection } from './connection.ts';
import { datesOf, withDates, type DateFlags } from './dates.ts';
import { ProgressLine } from './terminal.ts';

interface Flags extends DateFlags {
  out?: string;
  format?: Format;
  territoryId?: string;
  resourceId?: string;
}

export function exportCommand(): Command {
  const command = withDates(withConnection(new Command('export')))
    .description('write records, or the schedule of some days, to a file')
    .addArgument(new Argument('<kind>').choices([...kinds, 'schedule']))
    .option('--out <file>', 'instead of standard output')
    .addOption(
      new Option('--format <format>', "(default: as the file's name ends, or else csv)").choices(
        formatSchema.options,
      ),
    )
    .option('--territory-id <id>', 'for resources, appointments and the schedule')
    .option('--resource-id <id>', 'for absences and the schedule');

  return command.action(async (kind: Kind | 'schedule', flags: Flags) => {
    const { out, from, to, territoryId, resourceId } = flags;
    const ending = extname(out ?? '').slice(1);
    const format = flags.format ?? formatSchema.catch('csv').parse(ending.toLowerCase());
    if (format === 'xlsx' && !out && process.stdout.isTTY) throw new Error('Name a file in --out.');
    const dates = kind === 'schedule' ? datesOf(flags) : { from, to };
    const rows = await readPages(connect(command), kind, { territoryId, resourceId, ...dates });
    const bytes = await (kind === 'schedule'
      ? writeSchedule(rows as Stop[], format)
      : writeRecords(kind, rows, format));
    if (!out) return void process.stdout.write(bytes);
    await writeFile(out, bytes);
    process.stderr.write(`Wrote ${rows.length} rows to ${out}.\n`);
  });
}

/** Pages come as JSON, since each would otherwise have columns of its own. */
async function readPages(api: ApiClient, kind: string, filter: object): Promise<object[]> {
  const progress = new ProgressLine();
  const pages: object[][] = [];
  try {
    for (let cursor: string | null | undefined; cursor !== null;) {
      const query = queryOf({ ...filter, format: 'json', cursor });
      const response = await api.send('GET', `/v1/exports/${kind}${query}`);
      pages.push((await response.json()) as object[]);
      cursor = response.headers.get('next-cursor');
      if (cursor) progress.show(`Read ${pages.flat().length} rows`);
    }
  } finally {
    progress.clear();
  }
  return pages.flat();
}
