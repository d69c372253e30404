import { writeTable } from '../formats/tables/index.ts';
import type { Format } from './export-formats.ts';

const columns = [
  'date',
  'resourceId',
  'resourceName',
  'stop',
  'start',
  'end',
  'appointmentId',
  'status',
  'priority',
  'territoryId',
  'customerName',
  'customerPhone',
  'address',
  'lat',
  'lng',
  'description',
  'travelMinutes',
  'travelKilometers',
] as const;

/** One visit of one route. */
export type Stop = Record<(typeof columns)[number], string | number | null>;

export async function writeSchedule(stops: Stop[], format: Format): Promise<Buffer> {
  if (format === 'json') return Buffer.from(JSON.stringify(stops));
  const rows = stops.map((stop) => columns.map((column) => stop[column]));
  return writeTable([...columns], rows, format);
}
