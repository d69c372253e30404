import { summarize } from '../domain/errors.ts';
import { hull } from '../domain/intervals.ts';
import { unique } from '../domain/lists.ts';
import type { Coordinates, Interval, TravelModel } from '../domain/problem.ts';
import type { Warning } from '../domain/run.ts';
import type { Settings } from '../domain/settings.ts';
import { DAY } from '../domain/time.ts';
import type { Store } from '../store/store.ts';
import { prepareTravel } from '../travel/prepare.ts';
import type { Calendar } from './workload.ts';

const mostWarnings = 20;

interface Journeys {
  calendars: Calendar[];
  appointments: { id: string; location: Coordinates }[];
  /** Places where resources are, beyond those that their calendars name. */
  whereabouts?: { resourceId: string; place: Coordinates }[];
  intervals: Interval[];
  timeZone: string;
}

export interface TravelSource {
  /** Whether a routing server may be asked. */
  network: boolean;
  /** Times to stay true to. */
  known?: TravelModel;
}

/** The travel model for some calendars and appointments, with warnings that name whose place it is. */
export async function readTravel(
  store: Store,
  settings: Settings,
  { calendars, appointments, whereabouts = [], intervals, timeZone }: Journeys,
  source: TravelSource,
): Promise<{ travel: TravelModel; warnings: Warning[] }> {
  const owned = [
    ...appointments.map(({ id, location }) => ({ owner: `appointment "${id}"`, place: location })),
    ...calendars.flatMap(placesOf),
    ...whereabouts.map(({ resourceId, place }) => ({ owner: `resource "${resourceId}"`, place })),
  ];
  const { start, end } = hull(intervals);
  const { model, warnings } = await prepareTravel(store, settings.travel, {
    places: owned.map(({ place }) => place),
    // Shifts are taken whole, and so reach beyond the intervals.
    during: { start: start - 2 * DAY, end: end + 2 * DAY },
    timeZone,
    ...source,
  });
  return {
    travel: model,
    warnings: warnings.slice(0, mostWarnings).map(({ code, message, place }) => {
      const there = owned.filter(
        (each) => each.place.lat === place?.lat && each.place.lng === place.lng,
      );
      const owners = summarize(unique(there.map(({ owner }) => owner)), 3);
      return { code, message: owners ? `${message} It is the place of ${owners}.` : message };
    }),
  };
}

function placesOf({ resource, shifts, absences }: Calendar) {
  const ends = unique(shifts.flatMap(({ startPlace, endPlace }) => [startPlace, endPlace]));
  return [
    ...ends.map((place) => ({ owner: `resource "${resource.id}"`, place })),
    ...absences.flatMap(({ id, location }) =>
      location ? { owner: `absence "${id}"`, place: location } : [],
    ),
  ];
}
