import { z } from 'zod';
import { hull } from '../domain/intervals.ts';
import { unique } from '../domain/lists.ts';
import type { Interval, Problem } from '../domain/problem.ts';
import { currentTime, DAY, isInstant, toSeconds } from '../domain/time.ts';
import { createTravel } from '../domain/travel.ts';
import type { Store } from '../store/store.ts';
import { prepareTravel } from '../travel/prepare.ts';
import { readPromptSettings, solvePromptly } from './prompt-solving.ts';

const location = z.object({ lat: z.number().min(-90).max(90), lng: z.number().min(-180).max(180) });

const asUtc = (text: string) => `${text.replace(' ', 'T')}Z`;

const time = z
  .string()
  .max(35)
  .refine((text) => isInstant(asUtc(text)), 'Expected a time such as "2027-01-20 08:00:00"')
  .transform((text) => toSeconds(asUtc(text)));

/** Clients send whole checkpoints and a session hash, so other keys are let through. */
export const routePointsInput = z.object({
  start_point: location,
  route_points: z
    .array(
      z
        .object({ location, from: time, to: time })
        .refine(({ from, to }) => !(to < from), { path: ['to'], error: 'Must not be before from' }),
    )
    .max(200),
});

type RoutePoints = z.output<typeof routePointsInput>;

/** Longer legs are scaled down to this, so that the stretched clock stays within 32 bits. */
const longestLeg = 5000;

/** The points' indexes: earlier windows first, and otherwise for the least travel. */
export async function orderRoutePoints(
  store: Store,
  input: RoutePoints,
  askedAt: number,
): Promise<number[]> {
  const points = input.route_points;
  if (points.length === 0) return [];
  const places = [...points.map((point) => point.location), input.start_point];
  const now = currentTime();
  const { model } = await prepareTravel(store, (await readPromptSettings(store)).travel, {
    places,
    during: { start: now, end: now + DAY },
    timeZone: 'UTC',
    network: true,
  });
  const travel = createTravel(model);
  const seconds = places.map((from) => places.map((to) => travel(from, to).seconds));
  const plan = await solvePromptly(orderingProblem(points, seconds), askedAt);
  if (plan.unscheduled.length > 0) throw new Error('A route point was left out.');
  return plan.visits.toSorted((a, b) => a.start - b.start).map((v) => Number(v.appointmentId));
}

/** `seconds` has a row for each point, and then one for the start. */
function orderingProblem(points: RoutePoints['route_points'], seconds: number[][]): Problem {
  const scale = Math.min(1, longestLeg / Math.max(...seconds.flat()));
  const legs = seconds.map((row) => row.map((leg) => Math.round(leg * scale)));
  const windows = stretched(points, points.length * (longestLeg + 1));
  // The route ends at its last point, so the end place is no way from anywhere.
  const [startPlace, endPlace] = [points.length, points.length + 1];
  const toEnd = legs.map((row) => [...row, 0]);
  const shift = { start: 0, end: hull(windows).end, startPlace, endPlace };
  return {
    resources: [{ id: 'performer', skills: [], efficiency: 1, shifts: [shift], absences: [] }],
    appointments: windows.map(({ start, end }, index) => ({
      id: String(index),
      place: index,
      durationSeconds: 1,
      windows: [{ earliestStart: start, latestEnd: end }],
      skills: [],
      priority: 1,
    })),
    visits: [],
    travel: { model: 'matrix', seconds: [...toEnd, Array<number>(endPlace + 1).fill(0)] },
    policy: { rules: {}, objectives: { travel: 1 } },
  };
}

/**
 * The format promises an order, not that the windows can be met. So each instant that bounds a
 * window, and each stretch between two, becomes `room` long: enough for the whole route. The windows
 * then overlap just as before, and rule out only the orders that go against them.
 */
function stretched(points: RoutePoints['route_points'], room: number): Interval[] {
  const instants = unique(points.flatMap(({ from, to }) => [from, to])).sort((a, b) => a - b);
  const opening = (instant: number) => 2 * instants.indexOf(instant) * room;
  return points.map(({ from, to }) =>
    from === to
      ? { start: opening(from), end: opening(from) + room }
      : { start: opening(from) + room, end: opening(to) },
  );
}
