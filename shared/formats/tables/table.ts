export type Scalar = string | number | boolean | null;

/** An object is a `BrokenCell` or comes from a JSON file. Only those can leave a cell out. */
export type Cell = Scalar | object | undefined;

export interface Row {
  /** As a spreadsheet numbers it. In JSON, the record's place from 1. */
  row: number;
  cells: Cell[];
}

/** What every format is reduced to. */
export interface Table {
  headings: string[];
  headingRow?: number;
  rows: Row[];
  /** What the format suggests, for use when no cell tells. */
  decimalMark?: 'point';
  warnings: CellNote[];
}

export interface CellNote {
  row?: number;
  /** The heading as the file spells it. */
  column?: string;
  message: string;
}

export interface RecordRow {
  /** The columns of a resource's postings whose cells are empty, which `fields` cannot show. */
  emptied?: string[];
  row: number;
  id: string;
  /** A merge patch of the record. Faulty cells are left out of it. */
  fields: Record<string, unknown>;
}

export interface Reading {
  /** As the option or the file's own numbers have it. */
  decimalMark?: 'point' | 'comma';
  rows: RecordRow[];
  faults: CellNote[];
  warnings: CellNote[];
  /** The heading of the column behind a path such as `location.lat`, if the file has one. */
  columnOf(this: void, path: string): string | undefined;
}

/** A file or a cell cannot be read. Whoever catches this knows which, and notes the fault. */
export class Unreadable extends Error {
  override name = 'Unreadable';
}

/** A cell in which a spreadsheet has an error such as #N/A, or a formula without a result. */
export class BrokenCell {
  constructor(readonly error: string) {}
}

export function isBlank(cell: Cell): cell is '' | null | undefined {
  return cell === undefined || cell === null || cell === '';
}

export function textOf(cell: Cell): string {
  if (isBlank(cell)) return '';
  return typeof cell === 'object' ? JSON.stringify(cell) : String(cell);
}

/** For messages, which stay short whatever the cell holds. */
export function quote(cell: Cell): string {
  const text = textOf(cell);
  return `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;
}

/** A word without its case, accents, spacing and punctuation. */
export function plain(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replaceAll(/[^\p{L}\p{N}]/gu, '');
}

/** Text without the padding and the invisible marks that come with typing and pasting. */
export function tidy(text: string): string {
  return text
    .replaceAll(/[\u200B\u200E\u200F\u202A-\u202E\uFEFF]/g, '')
    .replaceAll(/\r\n?/g, '\n')
    .replaceAll('\u00A0', ' ')
    .trim();
}
