import { groupBy, lookUp } from '../shared/domain/lists.ts';
import type { RecordRow } from '../shared/formats/tables/index.ts';
import { largestFileBytes } from '../shared/transfer/import-schemas.ts';
import { referredIds } from '../shared/transfer/rows.ts';

/** Small enough that progress shows, and that others' edits wait only a moment for each. */
const rowsPerPart = 2000;

export function bodyOf(part: RecordRow[]): object[] {
  return part.map(({ id, fields, emptied = [] }) => ({
    id,
    ...Object.fromEntries(emptied.map((column) => [column, null])),
    ...fields,
  }));
}

/** Rows that name each other stay together, so that each part can be checked by itself. */
export function inParts(rows: RecordRow[], mostRows = rowsPerPart): RecordRow[][] {
  const parts: RecordRow[][] = [];
  let room = { rows: 0, bytes: 0 };
  for (const family of familiesOf(rows)) {
    const bytes = Buffer.byteLength(JSON.stringify(bodyOf(family)));
    if (family.length > room.rows || bytes > room.bytes) {
      parts.push([]);
      room = { rows: mostRows, bytes: largestFileBytes };
    }
    for (const row of family) parts.at(-1)!.push(row);
    room = { rows: room.rows - family.length, bytes: room.bytes - bytes };
  }
  return parts;
}

function familiesOf(rows: RecordRow[]): RecordRow[][] {
  const heads = new Map(rows.map(({ id }) => [id, id]));
  function headOf(id: string): string {
    let head = id;
    while (lookUp(heads, head) !== head) head = lookUp(heads, head);
    heads.set(id, head);
    return head;
  }
  for (const row of rows) {
    for (const id of referredIds(row)) if (heads.has(id)) heads.set(headOf(row.id), headOf(id));
  }
  return [...groupBy(rows, ({ id }) => headOf(id)).values()];
}
