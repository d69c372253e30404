import { CsvError, parse, type Options } from 'csv-parse/sync';
import { leastBy } from '../../../domain/lists.ts';
import { fileLimits, tooMany } from '../limits.ts';
import { tidy, Unreadable, type Table } from '../table.ts';
import { unguard } from './formulas.ts';
import { findHeader, headerDepth, toTable, type Grid, type IsHeading } from './grid.ts';

const delimiters = [',', ';', '\t', '|'];

/** Leaves room for an empty line after every row. */
const mostLines = 2 * (fileLimits.rows + headerDepth);

export function readDelimited(whole: string, isHeading: IsHeading): Table {
  const text = withoutEmptyEnd(whole.replaceAll(/\r{0,2}\n|\r/g, '\n'));
  // Counting is far quicker than parsing, so a file that is plainly too large is refused first.
  const unquoted = text.replaceAll(/"[^"]*"/g, '');
  if (exceeds(unquoted, '\n', mostLines)) throw tooMany('rows');
  const delimiter = findDelimiter(text, isHeading);
  if (exceeds(unquoted, delimiter, fileLimits.cells)) throw tooMany('cells');
  try {
    const grid = split(text, { delimiter, to: mostLines });
    if (grid.length === mostLines) throw tooMany('rows');
    return { ...toTable(grid, isHeading), decimalMark: delimiter === ',' ? 'point' : undefined };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const row = Number(error.records) + 1;
    throw new Unreadable(`Row ${row} opens a quotation mark (") that is not closed as it should.`);
  }
}

/** The one that brings out the most known headings, or else the most cells. */
function findDelimiter(text: string, isHeading: IsHeading): string {
  const declared = /^"?sep=(.)"?\n/i.exec(text)?.[1];
  if (declared) return declared;
  const start = text.slice(0, 50_000);
  const merit = (delimiter: string) => {
    const grid = split(start, { delimiter, to: headerDepth, skip_records_with_error: true });
    const { index, known } = findHeader(grid, isHeading);
    return known * fileLimits.columns + Math.min(grid[index]?.length ?? 0, fileLimits.columns);
  };
  return leastBy(delimiters, (delimiter) => -merit(delimiter)) ?? ',';
}

function split(text: string, options: Options): Grid {
  const lenient = { relax_column_count: true, relax_quotes: true, ltrim: true };
  return parse(text, { ...lenient, record_delimiter: '\n', ...options }).map((cells) =>
    cells.map((cell) => unguard(tidy(cell))),
  );
}

/** Spreadsheets save every row that was ever formatted, and DOS ends a file with a control-Z. */
function withoutEmptyEnd(text: string): string {
  let end = text.length;
  while (end > 0 && ',;|\t\n \x1A'.includes(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}

function exceeds(text: string, character: string, most: number): boolean {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) {
    if (++count > most) return true;
  }
  return false;
}
