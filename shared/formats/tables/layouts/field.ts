import type { CellType, Context } from '../cells/context.ts';
import { isObject } from '../files/json.ts';
import type { Scalar } from '../table.ts';

export interface Column<Value = unknown> {
  name: string;
  /** Where in the record its value goes, without indexes: `memberships.teamId`. */
  path: string;
  type: CellType<Value>;
  /** Other headings for it. Where a file has several, the earliest of these is read. */
  synonyms: string[];
}

/** A row's value in a column: `null` if the cell is empty, `undefined` if there is no cell. */
export type ValueIn = <Value>(column: Column<Value>) => Value | null | undefined;

/** How one field of a record is spread over columns. */
export interface Field<Value = unknown> {
  key: string;
  columns: Column[];
  /** Gives `null` to clear the field and `undefined` to leave it alone. */
  read(valueIn: ValueIn, context: Context): unknown;
  /** Cells by column name. If they would not read back the same, JSON is written instead. */
  write(value: Value): Record<string, Scalar | undefined>;
}

/** `synonyms` are separated by commas. */
export function column<Value>(
  name: string,
  type: CellType<Value>,
  synonyms = '',
  path = name,
): Column<Value> {
  return { name, path, type, synonyms: synonyms.split(',').filter(Boolean) };
}

/** A field that is one column. */
export function single<Value>(
  key: string,
  type: CellType<Value>,
  synonyms = '',
  toCell = (value: Value) => value as Scalar,
): Field<Value> {
  const own = column(key, type, synonyms);
  return {
    key,
    columns: [own],
    read: (valueIn) => valueIn(own),
    write: (value) => ({ [key]: toCell(value) }),
  };
}

/** An object with a column for each part. It cannot exist without the `essential` part. */
export function group(key: string, parts: Record<string, Column>, essential?: string): Field {
  const columns = Object.entries(parts).map(([part, each]) => ({
    ...each,
    part,
    path: `${key}.${part}`,
  }));
  return {
    key,
    columns,
    read(valueIn) {
      const given = columns
        .map((each) => [each.part, valueIn(each)] as const)
        .filter(([, value]) => value !== undefined);
      if (given.length === 0) return undefined;
      const patch = Object.fromEntries(given);
      if (given.some(([, value]) => value !== null)) return patch;
      if (essential) return essential in patch ? null : undefined;
      return given.length === columns.length ? null : patch;
    },
    write: (value) =>
      Object.fromEntries(
        columns.map(({ name, part }) => [name, isObject(value) ? (value[part] as Scalar) : null]),
      ),
  };
}
