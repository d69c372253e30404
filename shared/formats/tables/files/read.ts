import { fileLimits, inMegabytes, tooMany } from '../limits.ts';
import type { ReadOptions } from '../options.ts';
import { Unreadable, type Table } from '../table.ts';
import { readDelimited } from './delimited.ts';
import { decode } from './encoding.ts';
import type { IsHeading } from './grid.ts';
import { looksLikeJson, readJson } from './json.ts';
import { readWorkbook } from './workbook.ts';

/** Tells the format from the content. */
export async function readTable(
  bytes: Buffer,
  isHeading: IsHeading,
  { sheet, encoding }: ReadOptions,
): Promise<Table> {
  if (bytes.length > fileLimits.bytes) {
    throw new Unreadable(`The file is larger than ${inMegabytes(fileLimits.bytes)}. Split it.`);
  }
  const signature = bytes.toString('hex', 0, 4);
  if (signature === 'd0cf11e0') {
    throw new Unreadable('The file is an old .xls workbook, or has a password. Save it as xlsx.');
  }
  const table =
    signature === '504b0304'
      ? await readWorkbook(bytes, isHeading, sheet)
      : readText(bytes, isHeading, encoding);
  if (table.headings.length === 0) throw new Unreadable('The file is empty.');
  if (table.rows.length > fileLimits.rows) throw tooMany('rows');
  return table;
}

function readText(bytes: Buffer, isHeading: IsHeading, encoding?: string): Table {
  const { text, warnings } = decode(bytes, encoding);
  if (text.includes('\0')) {
    throw new Unreadable('The file holds zero bytes, so it is not text. Save it as CSV or xlsx.');
  }
  if (/^\s*(%PDF|<[?!a-z])/i.test(text)) {
    throw new Unreadable('The file is not CSV, xlsx or JSON. Save it as one of those.');
  }
  // JSON below a comment is better refused as JSON than read as CSV.
  const isJson = looksLikeJson(text.replace(/^\s*(\/[/*]|#|```).*/, ''));
  const table = isJson ? readJson(text) : readDelimited(text, isHeading);
  return { ...table, warnings: [...warnings, ...table.warnings] };
}
