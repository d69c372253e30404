import { groupBy } from '../../domain/lists.ts';
import { isObject } from './files/json.ts';
import type { CellNote, Reading, RecordRow } from './table.ts';

interface Point {
  lat: number;
  lng: number;
}

/** Warns of places that make far more sense with latitude and longitude exchanged. */
export function findSwaps(rows: RecordRow[], columnOf: Reading['columnOf']): CellNote[] {
  const places = rows.flatMap(({ row, fields }) =>
    Object.entries(fields).flatMap(([key, value]) =>
      isPoint(value) ? { row, key, point: value, territoryId: territoryOf(fields) } : [],
    ),
  );
  return [...groupBy(places, ({ territoryId }) => territoryId).values()]
    .flatMap((neighbours) => {
      const points = neighbours.map(({ point }) => point).filter(isInhabited);
      const centre = { lat: median(points, 'lat'), lng: median(points, 'lng') };
      return neighbours.filter(({ point }) => looksSwapped(point, centre));
    })
    .toSorted((a, b) => a.row - b.row)
    .map(({ row, key, point: { lat, lng } }) => ({
      row,
      column: columnOf(`${key}.lat`),
      message: `Latitude ${lat} and longitude ${lng} look swapped`,
    }));
}

function looksSwapped(point: Point, centre: Point): boolean {
  const swapped = { lat: point.lng, lng: point.lat };
  if (!isInhabited(swapped)) return false;
  if (!isInhabited(point)) return true;
  const away = ({ lat, lng }: Point) => Math.hypot(lat - centre.lat, lng - centre.lng);
  return away(point) > 3 && away(swapped) < away(point) / 4;
}

/** From Cape Horn to the North Cape, less the sea in which much of Europe lands when swapped. */
function isInhabited({ lat, lng }: Point): boolean {
  const isOffSomalia = lat > -3.5 && lat < 11 && lng > 46 + Math.max(lat, 0) / 2 && lng < 70;
  return lat > -56 && lat < 72 && !isOffSomalia;
}

function isPoint(value: unknown): value is Point {
  return isObject(value) && typeof value.lat === 'number' && typeof value.lng === 'number';
}

function territoryOf({ territoryId, memberships }: RecordRow['fields']): unknown {
  const first: unknown = Array.isArray(memberships) ? memberships[0] : undefined;
  return isObject(first) ? first.territoryId : territoryId;
}

function median(points: Point[], axis: keyof Point): number {
  const sorted = points.map((point) => point[axis]).toSorted((a, b) => a - b);
  return sorted[Math.floor(sorted.length / 2)] ?? NaN;
}
