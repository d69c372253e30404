import { unique } from '../../domain/lists.ts';
import type { Context, Conventions } from './cells/context.ts';
import type { Source } from './headings.ts';
import type { ReadOptions } from './options.ts';
import type { Table } from './table.ts';

/** An option settles a convention. So do the file's own cells, as long as they agree. */
export function settleConventions(table: Table, sources: Source[], options: ReadOptions): Context {
  const clues = sources.flatMap((source) => {
    if (!source.column.type.clues) return [];
    const cells = table.rows.map((row) => source.cellIn(row.cells));
    // A number cell has no spelling, but its size may tell its unit.
    const texts = cells.flatMap((cell) => {
      if (typeof cell === 'number') return String(Math.trunc(cell));
      return typeof cell === 'string' && cell ? cell : [];
    });
    return source.column.type.clues(texts);
  });
  function settle<Key extends keyof Conventions>(key: Key, usual?: Conventions[Key]) {
    const found = unique(clues.map((clue) => clue[key]).filter(Boolean));
    return options[key] ?? (found.length > 1 ? undefined : (found[0] ?? usual));
  }
  return {
    dateOrder: settle('dateOrder'),
    decimalMark: settle('decimalMark', table.decimalMark),
    statedMark: settle('decimalMark'),
    durationUnit: settle('durationUnit'),
    territoryId: options.territoryId,
  };
}
