import { summarize } from '../../domain/errors.ts';
import { idSchema } from '../../domain/fields.ts';
import { settleConventions } from './conventions.ts';
import { readTable } from './files/read.ts';
import { matchHeadings, type Source } from './headings.ts';
import { layouts } from './layouts/index.ts';
import { fileLimits } from './limits.ts';
import { lookupIn } from './lookup.ts';
import type { Kind, ReadOptions } from './options.ts';
import { readRow } from './read-row.ts';
import { findSwaps, type FindZone } from './swaps.ts';
import { isBlank, quote, Unreadable, type Reading, type RecordRow } from './table.ts';

export async function readFile(
  bytes: Buffer,
  kind: Kind,
  options: ReadOptions,
  findZone?: FindZone,
): Promise<Reading> {
  try {
    const reading = await readRows(bytes, kind, options);
    return { ...reading, warnings: [...reading.warnings, ...(await findSwaps(reading, findZone))] };
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    const faults = [{ message: error.message }];
    return { rows: [], faults, warnings: [], columnOf: () => undefined };
  }
}

async function readRows(bytes: Buffer, kind: Kind, options: ReadOptions): Promise<Reading> {
  const layout = layouts[kind];
  const lookUp = lookupIn(layout);
  const table = await readTable(bytes, (text) => lookUp(text).length > 0, options);
  const { sources, faults, warnings } = matchHeadings(table, layout);
  const columnOf = (path: string) => sourceOf(path, sources)?.heading;
  const idHeading = columnOf('id');
  if (!idHeading) {
    const found = summarize(table.headings.filter(Boolean).map(quote), 10);
    throw new Unreadable(`The file needs a header with a column "id", but has only ${found}.`);
  }

  const context = settleConventions(table, sources, options);
  const rows: RecordRow[] = [];
  const firstRows = new Map<string, number>();
  for (const { row, cells } of table.rows) {
    if (faults.length >= fileLimits.faults) {
      faults.push({ row, message: 'There are too many faults to read on from here' });
      break;
    }
    if (!cells.slice(table.headings.length).every(isBlank)) {
      const message =
        'The row has more cells than the header. Put quotes around cells that hold the separator';
      faults.push({ row, message });
      continue;
    }
    const {
      id,
      fields,
      emptied,
      faults: found,
    } = readRow({ row, cells }, sources, layout, context);
    faults.push(...found);
    if (id === undefined) continue;
    const message = faultOfId(id, firstRows.get(id));
    if (message) faults.push({ row, column: idHeading, message });
    else {
      firstRows.set(id, row);
      rows.push({
        row,
        id,
        fields: sparingTheSchedule(fields),
        ...(emptied.length > 0 && { emptied }),
      });
    }
  }
  const decimalMark = context.statedMark;
  return { rows, faults, warnings: [...table.warnings, ...warnings], columnOf, decimalMark };
}

function faultOfId(id: string, firstRow: number | undefined): string | undefined {
  if (!id) return 'Every row needs an id';
  if (firstRow) return `${quote(id)} is also the id of row ${firstRow}`;
  const issue = idSchema.safeParse(id).error?.issues[0];
  return issue && `${issue.message}, unlike ${quote(id)}`;
}

/** A file that knows of no assignment is older than the schedule, and does not undo it. */
function sparingTheSchedule(fields: Record<string, unknown>): Record<string, unknown> {
  const { status, assignments, ...rest } = fields;
  const isAssigned = Array.isArray(assignments) ? assignments.length > 0 : Boolean(assignments);
  return {
    ...rest,
    ...(Boolean(status) && status !== 'unscheduled' && { status }),
    ...(isAssigned && { assignments }),
  };
}

/** The column of exactly that path, or else one that holds it, or else one that is part of it. */
function sourceOf(indexedPath: string, sources: Source[]): Source | undefined {
  const path = indexedPath.replaceAll(/\[\d+\]/g, '').replace(/\["(.*)"\]/, '.$1');
  return (
    sources.find(({ column }) => column.path === path) ??
    sources.find(({ column }) => path.startsWith(`${column.path}.`)) ??
    sources.find(({ column }) => column.path.startsWith(`${path}.`))
  );
}
