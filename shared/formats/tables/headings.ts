import { groupBy, leastBy } from '../../domain/lists.ts';
import { endTime, startTime } from './cells/dates.ts';
import { json } from './cells/words.ts';
import { isJson } from './files/json.ts';
import type { Column } from './layouts/field.ts';
import type { Layout } from './layouts/layout.ts';
import { keyOf, lookupIn, nearestColumn, type Match } from './lookup.ts';
import { isBlank, quote, textOf, type Cell, type CellNote, type Table } from './table.ts';

/** A column as one file has it. */
export interface Source {
  column: Column;
  heading: string;
  cellIn(cells: Cell[]): Cell;
}

interface Heading {
  heading: string;
  index: number;
  isEmpty: boolean;
  match?: Match;
}

/** Decides which of the file's columns are read as what, and says why the others are not. */
export function matchHeadings(table: Table, layout: Layout) {
  const all = recognize(table, layout);
  const clocks = new Map(all.map((date) => [date, all.find((time) => isClockOf(date, time))]));
  const clockColumns = new Set(clocks.values());
  const rest = all.filter((each) => !clockColumns.has(each));
  const note = ({ heading }: Heading, message: string): CellNote => ({
    row: table.headingRow,
    column: heading || undefined,
    message,
  });

  const sources: Source[] = [];
  const faults: CellNote[] = [];
  const warnings = rest
    .filter(({ heading, isEmpty, match }) => !match && (heading || !isEmpty))
    .filter(({ heading }) => !layout.readOnly.includes(heading))
    .map((unknown) => note(unknown, whyUnread(unknown, layout)));
  for (const rivals of groupBy(rest, ({ match }) => match?.column.name).values()) {
    const best = leastBy(rivals, ({ match }) => match?.rank ?? 0);
    if (!best?.match) continue;
    const { heading, index, match } = best;
    const clock = clocks.get(best);
    sources.push({
      column: match.column,
      heading,
      cellIn: (cells) => (clock ? joined(cells[index], cells[clock.index]) : cells[index]),
    });
    for (const rival of rivals.filter((each) => each !== best)) {
      const isTwin = rival.match?.rank === match.rank;
      if (isTwin) faults.push(note(rival, 'Two columns have this heading. Remove one'));
      else
        warnings.push(note(rival, `Not read, since ${quote(heading)} gives ${match.column.name}`));
    }
  }
  return { sources, faults, warnings };
}

function recognize({ headings, rows }: Table, layout: Layout): Heading[] {
  const lookUp = lookupIn(layout);
  return headings.map((heading, index) => {
    const isEmpty = rows.every(({ cells }) => isBlank(cells[index]));
    // "Customer" above plain names is not the field of that name, which takes JSON.
    const fits = ({ column }: Match) =>
      column.type !== json || isEmpty || rows.some(({ cells }) => isJson(cells[index]));
    return { heading, index, isEmpty, match: lookUp(heading).find(fits) };
  });
}

/** Whether the two are a pair such as "Due Date" and "Due Time". */
function isClockOf(date: Heading, time: Heading): boolean {
  const type = date.match?.column.type;
  if (type !== startTime && type !== endTime) return false;
  const key = keyOf(date.heading);
  return key.endsWith('date') && keyOf(time.heading) === key.replace(/date$/, 'time');
}

function joined(date: Cell, time: Cell): Cell {
  return isBlank(time) ? date : `${textOf(date)} ${textOf(time)}`.trim();
}

function whyUnread({ heading, index }: Heading, layout: Layout): string {
  if (!heading) return `Column ${index + 1} has no heading, and is not read`;
  const nearest = nearestColumn(heading, layout);
  if (!nearest) return 'Unknown column, not read';
  if (nearest.type === json) return `Not read. The column "${nearest.name}" takes JSON`;
  return `Unknown column, not read. Did you mean "${nearest.name}"?`;
}
