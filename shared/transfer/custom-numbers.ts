import { readObjects } from '../custom-fields/values.ts';
import { number } from '../formats/tables/cells/numbers.ts';
import type { Kind, Reading } from '../formats/tables/index.ts';
import { Unreadable } from '../formats/tables/table.ts';
import { isObject } from '../records/merge-patch.ts';
import type { Store } from '../store/store.ts';
import type { Note } from './import-schemas.ts';

/** Only its definition tells that a custom cell is a number, to be read like the file's others. */
export async function withCustomNumbers(store: Store, kind: Kind, file: Reading): Promise<Reading> {
  if (!file.rows.some(({ fields }) => isObject(fields.custom))) return file;
  const objects = await readObjects(store, kind === 'resources' ? 'resource' : 'appointment');
  const numeric = objects
    .flatMap(({ attributes }) => attributes)
    .filter(({ type }) => type === 'integer' || type === 'float');
  const faults: Note[] = [];
  const rows = file.rows.map((row) => {
    if (!isObject(row.fields.custom)) return row;
    const custom = { ...row.fields.custom };
    for (const { id } of numeric) {
      const cell = custom[id];
      if (typeof cell !== 'string' || !cell.trim()) continue;
      try {
        custom[id] = number.read(cell, { decimalMark: file.decimalMark });
      } catch (error) {
        if (!(error instanceof Unreadable)) throw error;
        const path = `custom.${id}`;
        faults.push({
          row: row.row,
          column: file.columnOf(path) ?? path,
          path,
          message: error.message,
        });
      }
    }
    return { ...row, fields: { ...row.fields, custom } };
  });
  return { ...file, rows, faults: [...file.faults, ...faults] };
}
