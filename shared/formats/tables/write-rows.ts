import { isDeepStrictEqual } from 'node:util';
import { unique } from '../../domain/lists.ts';
import { isObject } from './files/json.ts';
import type { Field } from './layouts/field.ts';
import { layouts } from './layouts/index.ts';
import type { Layout } from './layouts/layout.ts';
import { customPrefix } from './lookup.ts';
import type { Kind } from './options.ts';
import { readRow } from './read-row.ts';
import { isBlank, type Scalar } from './table.ts';

type Cells = Record<string, Scalar | undefined>;

/** A record on each line, without what the API only shows. */
export function toJson(kind: Kind, records: object[]): string {
  const { schemas } = layouts[kind];
  const lines = records.map((record) => {
    const entries = Object.entries(record).filter(([key]) => key === 'id' || key in schemas);
    return `\n  ${JSON.stringify(Object.fromEntries(entries))}`;
  });
  return `[${lines.join(',')}\n]\n`;
}

/** Has the columns that some record fills, and those of every field that a record needs. */
export function toTable(kind: Kind, records: object[]): { columns: string[]; rows: Scalar[][] } {
  const layout = layouts[kind];
  const rows = records.map((record) => cellsOf(record as Record<string, unknown>, layout));
  const used = new Set(
    rows.flatMap((row) => Object.keys(row).filter((name) => !isBlank(row[name]))),
  );
  const columns = unique([
    'id',
    ...layout.fields.flatMap((field) => columnsFor(field, used, layout)),
    ...[...used].toSorted(),
  ]);
  return { columns, rows: rows.map((row) => columns.map((name) => row[name] ?? null)) };
}

function columnsFor(field: Field, used: Set<string>, { schemas }: Layout): string[] {
  const { key, columns } = field;
  const isRequired = !schemas[key]?.safeParse(undefined).success;
  const names = columns.map(({ name }) => name);
  const filled = names.filter((name) => used.has(name));
  // Only with all its columns does a row of empty cells say that there are no costs at all.
  if (key === 'costs' && filled.length > 0) return Object.keys(field.write({}));
  const least = names.includes(key) ? [key] : names.slice(0, 2);
  return [...(isRequired ? least : []), ...filled, ...(used.has(key) ? [key] : [])];
}

function cellsOf(record: Record<string, unknown>, layout: Layout): Cells {
  const cells: Cells = { id: String(record.id) };
  for (const field of layout.fields) {
    const value = record[field.key];
    if (value !== undefined) Object.assign(cells, fieldCells(field, value, layout));
  }
  return cells;
}

function fieldCells(field: Field, value: unknown, layout: Layout): Cells {
  if (field.key === 'custom' && isObject(value)) {
    const entries = Object.entries(value).map(([id, each]) => [customPrefix + id, each as Scalar]);
    return Object.fromEntries(entries) as Cells;
  }
  const cells = field.write(value);
  if (!layout.jsonColumns.has(field.key)) return cells;
  const isPlain = Object.values(cells).every((cell) => typeof cell !== 'object' || cell === null);
  if (isPlain && readsBack(cells, field, value, layout)) return cells;
  const byDefault = layout.schemas[field.key]?.safeParse(undefined).data;
  return isDeepStrictEqual(value, byDefault) ? {} : { [field.key]: JSON.stringify(value) };
}

/** Plain columns cannot say everything, and reading them back is the sure way to know. */
function readsBack(cells: Cells, field: Field, value: unknown, layout: Layout): boolean {
  const sources = field.columns
    .filter(({ name }) => !isBlank(cells[name]))
    .map((column) => ({ column, heading: column.name, cellIn: () => cells[column.name] }));
  const isEmptyList = Array.isArray(value) && value.length === 0;
  const { fields } = readRow({ row: 0, cells: [] }, sources, { ...layout, fields: [field] }, {});
  if (isDeepStrictEqual(fields[field.key], value)) return true;
  const { success, data } = layout.schemas[field.key]?.safeParse(fields[field.key]) ?? {};
  return (
    Boolean(success) && (isDeepStrictEqual(data, value) || (isEmptyList && data === undefined))
  );
}
