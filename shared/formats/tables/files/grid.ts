import { leastBy } from '../../../domain/lists.ts';
import { fileLimits, tooMany } from '../limits.ts';
import { isBlank, textOf, type Cell, type Row, type Table } from '../table.ts';

export type Grid = Cell[][];

export type IsHeading = (text: string) => boolean;

/** How far down the header may be, below titles and notes. */
export const headerDepth = 50;

/** The row that has the most known headings. */
export function findHeader(grid: Grid, isHeading: IsHeading): { index: number; known: number } {
  const candidates = grid.slice(0, headerDepth).map((cells, index) => ({
    index,
    known: cells.slice(0, fileLimits.columns).filter((cell) => isHeading(textOf(cell))).length,
  }));
  const best = leastBy(candidates, ({ known }) => -known);
  if (best?.known) return best;
  return { index: grid.findIndex(hasContent), known: 0 };
}

export function toTable(grid: Grid, isHeading: IsHeading): Table {
  const { index } = findHeader(grid, isHeading);
  const headings = (grid[index] ?? []).map(textOf);
  if (headings.findLastIndex(Boolean) >= fileLimits.columns) throw tooMany('columns');
  if (grid.length * headings.length > fileLimits.cells) throw tooMany('cells');
  // Reports, and files joined end to end, repeat the header.
  const isHeader = (cells: Cell[]) => headings.every((text, at) => textOf(cells[at]) === text);
  const padded = (cells: Cell[]) =>
    Object.assign<Cell[], Cell[]>(
      headings.map(() => null),
      cells,
    );
  const rows = grid.flatMap((cells, at): Row | [] =>
    at > index && hasContent(cells) && !isHeader(cells)
      ? { row: at + 1, cells: padded(cells) }
      : [],
  );
  const total = isTotal(rows.at(-1)) ? rows.pop() : undefined;
  const warnings = total ? [{ row: total.row, message: 'A row of totals, not read' }] : [];
  return { headings, headingRow: index + 1, rows, warnings };
}

function isTotal(last: Row | undefined): boolean {
  const label = last?.cells.find((cell) => !isBlank(cell));
  return /^((grand )?totals?|sum|summe|gesamt):?$/i.test(textOf(label));
}

export function hasContent(cells: Cell[]): boolean {
  return !cells.every(isBlank);
}
