import { Refusal, summarize } from '../domain/errors.ts';
import { mostNotesListed, type Note } from './import-schemas.ts';

export type ColumnOf = (path: string) => string | undefined;

/** In the order of the file, each with its column. */
export function located(notes: Note[], columnOf: ColumnOf): Note[] {
  return notes
    .map(({ row, column, path, message }) => ({
      row,
      column: column ?? (path ? (columnOf(path) ?? path) : undefined),
      path,
      message,
    }))
    .sort((a, b) => (a.row ?? 0) - (b.row ?? 0));
}

/** A cell that could not be read also looks wrong to every later check. Once is enough. */
export function allErrors(unread: Note[], refused: Note[], columnOf: ColumnOf): Note[] {
  const cellOf = ({ row, column }: Note) => `${row} ${column}`;
  const blamed = new Set(unread.map(cellOf));
  const others = located(refused, columnOf).filter((note) => !blamed.has(cellOf(note)));
  return located([...unread, ...others], columnOf);
}

export function describeNote({ row, column, message }: Note): string {
  const place = [row && `row ${row}`, column && `column "${column}"`].filter(Boolean).join(', ');
  return place ? `${place}: ${message}` : message;
}

export function faultyFile(errors: Note[], warnings: Note[]): Refusal {
  const named = summarize(errors.map(describeNote), 5, '; ');
  return new Refusal('VALIDATION_FAILED', `Nothing was imported: ${named}`, {
    errors: errors.slice(0, mostNotesListed).map((note) => ({ ...note, path: note.path ?? '' })),
    errorCount: errors.length,
    warnings: warnings.slice(0, mostNotesListed),
  });
}
