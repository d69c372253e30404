import { stringify } from 'csv-stringify/sync';
import writeWorkbookFile from 'write-excel-file/node';
import { textOf, type Scalar } from '../table.ts';
import { guard } from './formulas.ts';

export function writeCsv(columns: string[], rows: Scalar[][]): Buffer {
  const text = stringify([columns, ...rows], {
    // Without the mark, Excel reads UTF-8 as a code page.
    bom: true,
    record_delimiter: 'windows',
    quoted_match: /[;\t\r\n]/,
    cast: { string: guard, boolean: String },
  });
  return Buffer.from(text);
}

/** A workbook says of each cell what it is, so text needs no guard. */
export function writeWorkbook(columns: string[], rows: Scalar[][]): Promise<Buffer> {
  const header = columns.map((name) => ({ value: escape(name), fontWeight: 'bold' as const }));
  const body = rows.map((row) =>
    row.map((cell) => (typeof cell === 'string' ? escape(cell) : cell)),
  );
  const widths = columns.map((name, index) => {
    const lengths = rows.slice(0, 100).map((row) => textOf(row[index]).length);
    return { width: Math.min(Math.max(name.length, ...lengths) + 2, 40) };
  });
  return writeWorkbookFile([header, ...body], { columns: widths, stickyRowsCount: 1 }).toBuffer();
}

/** In a workbook `_x000D_` stands for a character, so text that looks like that is escaped. */
function escape(text: string): string {
  return text.replaceAll(/_(?=x[\dA-Fa-f]{4}_)/g, '_x005F_');
}
