import { invalid } from '../../domain/errors.ts';
import { remember } from '../../domain/lists.ts';
import type { Place, Problem } from '../../domain/problem.ts';
import { createTravel, NO_ROUTE_SECONDS, placeKey } from '../../domain/travel.ts';
import type { Options } from './request.ts';

/** The matrix row that is no way from any other. */
export const anywhere = 0;

const mostPlaces = 2000;

/** The problem on a matrix in which the journeys to be ignored take no time, if there are any. */
export function ignoringTravel(problem: Problem, options: Options): Problem {
  const { ignoreTravelTimes, ignoreTravelTimeFirstJob, ignoreTravelTimeLastJob } = options;
  const hasGuests = problem.resources.some(({ shifts }) => shifts[0]?.startPlace === anywhere);
  if (!(ignoreTravelTimes || ignoreTravelTimeFirstJob || ignoreTravelTimeLastJob || hasGuests)) {
    return problem;
  }

  const places: Place[] = [anywhere];
  const rows = new Map([[placeKey(anywhere), anywhere]]);
  const rowOf = (place: Place) => remember(rows, placeKey(place), () => places.push(place) - 1);
  const appointments = problem.appointments.map((each) => ({ ...each, place: rowOf(each.place) }));
  const resources = problem.resources.map((resource) => ({
    ...resource,
    shifts: resource.shifts.map((shift) => ({
      ...shift,
      startPlace: ignoreTravelTimeFirstJob ? anywhere : rowOf(shift.startPlace),
      endPlace: ignoreTravelTimeLastJob ? anywhere : rowOf(shift.endPlace),
    })),
    absences: resource.absences.map((each) => ({
      ...each,
      place: each.place && rowOf(each.place),
    })),
  }));
  if (places.length > mostPlaces) {
    const message = `With travel ignored, the jobs and the resources' other work may be at ${mostPlaces} places. Shorten the window`;
    throw invalid([{ path: 'scheduleEnd', message }]);
  }

  const travel = createTravel(problem.travel);
  const matrixOf = (unit: 'seconds' | 'meters') =>
    places.map((from) =>
      places.map((to) => {
        if (ignoreTravelTimes || from === anywhere || to === anywhere) return 0;
        const journey = travel(from, to);
        return journey.seconds < NO_ROUTE_SECONDS ? journey[unit] : null;
      }),
    );
  const { profiles, profile } = problem.travel;
  const matrices = { seconds: matrixOf('seconds'), meters: matrixOf('meters') };
  return {
    ...problem,
    appointments,
    resources,
    travel: { model: 'matrix', ...matrices, profiles, profile },
  };
}
