import { distance } from 'fastest-levenshtein';
import { groupBy, leastBy } from '../../domain/lists.ts';
import { endTime, startTime } from './cells/dates.ts';
import { column, type Column } from './layouts/field.ts';
import type { Layout } from './layouts/layout.ts';
import { isBlank, plain, quote, textOf, type Cell, type CellNote, type Table } from './table.ts';

/** A column as one file has it. */
export interface Source {
  column: Column;
  heading: string;
  cellIn(cells: Cell[]): Cell;
}

export type Lookup = (heading: string) => { column: Column; rank: number } | undefined;

const keyOf = (heading: string) =>
  plain(
    heading
      .slice(0, 200)
      .replace(/__c$|\((required|optional)\)/i, '')
      .replace('#', 'number'),
  );

export const customPrefix = 'custom.';

/** Finds a heading's column. The lower the rank, the more surely that column is meant. */
export function lookupIn({ columns }: Layout): Lookup {
  const entries = columns.flatMap((each) =>
    [each.name, ...each.synonyms].map((name, rank) => ({ key: plain(name), column: each, rank })),
  );
  const known = new Map(
    entries.toSorted((a, b) => b.rank - a.rank).map((each) => [each.key, each]),
  );
  return (heading) => {
    const attributeId = /^custom ?\. ?(\S+)$/i.exec(heading)?.[1];
    if (!attributeId) return known.get(keyOf(heading)) ?? known.get(plain(heading.slice(0, 200)));
    return {
      column: column(customPrefix + attributeId, { isText: true, read: (cell) => cell }),
      rank: 0,
    };
  };
}

/** Decides which of the file's columns are read as what, and says why the others are not. */
export function matchHeadings(table: Table, layout: Layout, lookUp: Lookup) {
  const [faults, warnings]: [CellNote[], CellNote[]] = [[], []];
  const note = (heading: string, message: string) => ({
    row: table.headingRow,
    column: heading,
    message,
  });
  const all = table.headings.map((heading, index) => ({ heading, index, match: lookUp(heading) }));
  const clocks = new Map(all.map((each) => [each, all.find((other) => isClockOf(each, other))]));
  const clockColumns = new Set(clocks.values());

  const sources: Source[] = [];
  const rest = all.filter((each) => !clockColumns.has(each));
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
      if (isTwin) faults.push(note(rival.heading, 'Two columns have this heading. Remove one'));
      else
        warnings.push(
          note(rival.heading, `Not read, since ${quote(heading)} gives ${match.column.name}`),
        );
    }
  }
  for (const { heading, index } of rest.filter(({ match }) => !match)) {
    if (layout.readOnly.includes(heading)) continue;
    if (heading) warnings.push(note(heading, `Unknown column, not read${hint(heading, layout)}`));
    else if (table.rows.some(({ cells }) => !isBlank(cells[index]))) {
      warnings.push({
        row: table.headingRow,
        message: `Column ${index + 1} has no heading, and is not read`,
      });
    }
  }
  return { sources, faults, warnings };
}

type Heading = { heading: string; match: ReturnType<Lookup> };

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

function hint(heading: string, { columns }: Layout): string {
  const typed = keyOf(heading);
  const gap = ({ name, synonyms }: Column) =>
    Math.min(...[name, ...synonyms].map((each) => distance(typed, plain(each))));
  const nearest = leastBy(columns, gap);
  return nearest && gap(nearest) <= typed.length / 4 ? `. Did you mean "${nearest.name}"?` : '';
}
