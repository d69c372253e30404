import type { ReadOptions } from '../options.ts';
import { quote, Unreadable, type Cell } from '../table.ts';

export type Conventions = Pick<ReadOptions, 'dateOrder' | 'decimalMark' | 'durationUnit'>;

/** What a cell is read in the light of: the file's conventions, and the rest of its row. */
export interface Context extends Conventions {
  /** For times that come without a date. */
  date?: string;
  territoryId?: string;
  /** The decimal mark, unless it is only the one that is usual in the format. */
  statedMark?: Conventions['decimalMark'];
}

export interface CellType<Value> {
  /** Throws `Unreadable`. The cell is never blank. */
  read(cell: Cell, context: Context): Value;
  /** Whatever is typed is a value, even "n/a". */
  isText?: boolean;
  /** What the cells of a column give away about the file's conventions. */
  clues?(texts: string[]): Conventions[];
}

export function expected(what: string, cell: Cell): Unreadable {
  return new Unreadable(`Expected ${what}, but found ${quote(cell)}`);
}

/** The text of a number, date or the like, with one kind of space and one kind of dash. */
export function spelling(text: string): string {
  if (text.length > 100) return '?';
  return text
    .normalize('NFKC')
    .replaceAll(/\s+/g, ' ')
    .replaceAll(/[‐-―−]/g, '-')
    .trim();
}
