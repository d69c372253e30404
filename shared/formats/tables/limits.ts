import { Unreadable } from './table.ts';

const MEGABYTE = 1024 * 1024;

export const fileLimits = {
  bytes: 32 * MEGABYTE,
  unpackedBytes: 64 * MEGABYTE,
  zipEntries: 1000,
  rows: 100_000,
  columns: 500,
  cells: 5_000_000,
  cellCharacters: 100_000,
  /** Reading stops here, since a file this wrong is wrong in one way throughout. */
  faults: 20_000,
};

export const inMegabytes = (bytes: number): string => `${bytes / MEGABYTE} MB`;

export function tooMany(things: 'rows' | 'columns' | 'cells'): Unreadable {
  const most = fileLimits[things].toLocaleString('en');
  return new Unreadable(`The file has more than ${most} ${things}. Split it, or remove some.`);
}
