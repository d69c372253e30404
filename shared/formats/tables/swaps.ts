import { idSchema } from '../../domain/fields.ts';
import { groupBy } from '../../domain/lists.ts';
import { HOUR, offsetAt, toSeconds } from '../../domain/time.ts';
import { isObject } from './files/json.ts';
import type { CellNote, Reading, RecordRow } from './table.ts';

const mostZonesAsked = 100;

const someJanuary = toSeconds('2025-01-15');

interface Point {
  lat: number;
  lng: number;
}

/** The time zone of a territory, if it is known. */
export type FindZone = (territoryId: string) => Promise<string | undefined>;

/** Warns of places that make far more sense with latitude and longitude exchanged. */
export async function findSwaps(
  { rows, columnOf }: Pick<Reading, 'rows' | 'columnOf'>,
  findZone?: FindZone,
): Promise<CellNote[]> {
  const places = rows.flatMap(({ row, fields }) =>
    Object.entries(fields).flatMap(([key, value]) =>
      isPoint(value) ? { row, key, point: value, territoryId: territoryOf(fields) } : [],
    ),
  );
  const warnings: CellNote[] = [];
  const territories = [...groupBy(places, ({ territoryId }) => territoryId)];
  for (const [index, [territoryId, neighbours]] of territories.entries()) {
    const zone = territoryId && index < mostZonesAsked ? await findZone?.(territoryId) : undefined;
    const isPlausible = (point: Point) => isInhabited(point) && (!zone || isNearZone(point, zone));
    const points = neighbours.map(({ point }) => point).filter(isPlausible);
    const centre = { lat: median(points, 'lat'), lng: median(points, 'lng') };
    for (const { row, key, point } of neighbours) {
      const swapped = { lat: point.lng, lng: point.lat };
      if (isPlausible(swapped) && (!isPlausible(point) || isFarNearer(swapped, point, centre))) {
        const message = `Latitude ${point.lat} and longitude ${point.lng} look swapped`;
        warnings.push({ row, column: columnOf(`${key}.lat`), message });
      }
    }
  }
  return warnings;
}

function isFarNearer(one: Point, other: Point, centre: Point): boolean {
  const away = ({ lat, lng }: Point) => Math.hypot(lat - centre.lat, lng - centre.lng);
  return away(other) > 3 && away(one) < away(other) / 4;
}

/** Clocks follow the sun, and run ahead of it far more often than behind. UTC is used anywhere. */
function isNearZone({ lng }: Point, zone: string): boolean {
  if (/^(Etc\/|UTC)/i.test(zone)) return true;
  const meridian = (offsetAt(someJanuary, zone) / HOUR) * 15;
  const eastOfIt = ((lng - meridian + 540) % 360) - 180;
  return eastOfIt > -50 && eastOfIt < 20;
}

/** From Cape Horn to the North Cape, less the sea in which much of Europe lands when swapped. */
function isInhabited({ lat, lng }: Point): boolean {
  const isOffSomalia = lat > -3.5 && lat < 11 && lng > 46 + Math.max(lat, 0) / 2 && lng < 70;
  return lat > -56 && lat < 72 && !isOffSomalia;
}

function isPoint(value: unknown): value is Point {
  return isObject(value) && typeof value.lat === 'number' && typeof value.lng === 'number';
}

function territoryOf({ territoryId, memberships }: RecordRow['fields']): string | undefined {
  const first: unknown = Array.isArray(memberships) ? memberships[0] : undefined;
  return idSchema.safeParse(isObject(first) ? first.territoryId : territoryId).data;
}

function median(points: Point[], axis: keyof Point): number {
  const sorted = points.map((point) => point[axis]).toSorted((a, b) => a - b);
  return sorted[Math.floor(sorted.length / 2)] ?? NaN;
}
