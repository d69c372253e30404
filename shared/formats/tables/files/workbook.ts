import { zipSync } from 'fflate';
import readWorkbookFile from 'read-excel-file/universal';
import { summarize } from '../../../domain/errors.ts';
import { sumOf } from '../../../domain/lists.ts';
import { serialText } from '../cells/serials.ts';
import { fileLimits, tooMany } from '../limits.ts';
import { BrokenCell, plain, quote, tidy, Unreadable, type Cell, type Table } from '../table.ts';
import { findHeader, hasContent, toTable, type Grid, type IsHeading } from './grid.ts';
import { errorMark, extentOf, numberFormats, restateCells } from './sheet-xml.ts';
import { unpack } from './zip.ts';

interface Sheet {
  name: string;
  grid: Grid;
}

export async function readWorkbook(
  bytes: Buffer,
  isHeading: IsHeading,
  wanted?: string,
): Promise<Table> {
  const sheets = await readSheets(bytes);
  if (wanted) return toTable(sheetCalled(wanted, sheets).grid, isHeading);
  const filled = sheets.filter(({ grid }) => grid.some(hasContent));
  const sheet = likeliestSheet(filled, isHeading);
  const table = toTable(sheet?.grid ?? [], isHeading);
  if (!sheet || filled.length === 1) return table;
  const message = `Of the sheets ${namesOf(filled)}, only ${quote(sheet.name)} was read. The option sheet chooses another.`;
  return { ...table, warnings: [{ message }, ...table.warnings] };
}

async function readSheets(bytes: Buffer): Promise<Sheet[]> {
  try {
    const sheets = await readWorkbookFile(repack(bytes), { trim: false });
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      grid: data.map((cells) => cells.map(toCell)),
    }));
  } catch (error) {
    if (error instanceof Unreadable) throw error;
    throw new Unreadable(
      'The file is not an xlsx workbook, or is damaged. Save it as xlsx or CSV.',
    );
  }
}

/** The library is given only what has been unpacked and measured here. */
function repack(bytes: Buffer): ArrayBuffer {
  const isWanted = (name: string) => /^xl\/.*\.xml(\.rels)?$/.test(name) && !/pivot/.test(name);
  const parts = [...unpack(bytes, isWanted)].map(([name, xml]) => ({ name, xml: xml.toString() }));
  if (
    sumOf(parts, ({ xml }) => (xml.includes('sheetData') ? extentOf(xml) : 0)) > fileLimits.cells
  ) {
    throw tooMany('cells');
  }
  const formats = numberFormats(parts.find(({ name }) => name === 'xl/styles.xml')?.xml ?? '');
  const restated = parts.map(
    ({ name, xml }) => [name, Buffer.from(restateCells(xml, formats))] as const,
  );
  return zipSync(Object.fromEntries(restated), { level: 0 }).buffer;
}

function toCell(value: Cell): Cell {
  if (value instanceof Date) return serialText(value.getTime());
  if (typeof value !== 'string') return value;
  return value.startsWith(errorMark) ? new BrokenCell(value.slice(1)) : tidy(value);
}

function sheetCalled(wanted: string, sheets: Sheet[]): Sheet {
  const sheet = sheets.find(({ name }) => plain(name) === plain(wanted)) ?? sheets[+wanted - 1];
  if (sheet) return sheet;
  throw new Unreadable(`There is no sheet ${quote(wanted)}. The workbook has ${namesOf(sheets)}.`);
}

function likeliestSheet(sheets: Sheet[], isHeading: IsHeading): Sheet | undefined {
  const known = sheets.map(({ grid }) => findHeader(grid, isHeading).known);
  const most = Math.max(...known);
  const best = sheets.filter((_, index) => known[index] === most);
  if (best.length <= 1 || most === 0) return best[0];
  throw new Unreadable(`The sheets ${namesOf(best)} fit equally well. Give the option sheet.`);
}

function namesOf(sheets: Sheet[]): string {
  return summarize(
    sheets.map(({ name }) => quote(name)),
    10,
  );
}
