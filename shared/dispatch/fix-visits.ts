import { Refusal } from '../domain/errors.ts';
import { contains, lengthOf } from '../domain/intervals.ts';
import { byId, lookUp } from '../domain/lists.ts';
import type { Visit } from '../domain/problem.ts';
import { workSeconds } from '../domain/rules/duration.ts';
import { fits } from '../domain/rules/gap.ts';
import { visitOf } from '../domain/rules/routes.ts';
import type { Stop } from '../domain/rules/tour.ts';
import { allows } from '../domain/rules/windows.ts';
import { startingAt, type Timeline } from './timeline.ts';

export interface Spot {
  appointmentId: string;
  resourceIds: string[];
  time: number;
  /** The time is when they set out, and not when work starts. */
  isDeparture: boolean;
}

/** A crew starts when its last member can. The later parts of split work take the next free times. */
export function visitsAt(timeline: Timeline, spot: Spot): Visit[] {
  const { appointmentId, resourceIds, time } = spot;
  const { problem } = timeline;
  const appointment = lookUp(byId(problem.appointments), appointmentId);
  const resources = byId(problem.resources);
  const others = timeline.stops.filter((stop) => stop.appointmentId !== appointmentId);
  const party = timeline.stopsFor(
    resourceIds.map((resourceId) => {
      const end = time + workSeconds(problem, appointment, lookUp(resources, resourceId));
      return { appointmentId, resourceId, start: time, end };
    }),
  );
  const start = spot.isDeparture
    ? Math.max(...party.map((stop) => timeline.arrival(stop, time, others)))
    : time;
  const stops = party.map((stop) => startingAt(stop, start));
  while (stops.length < (appointment.parts ?? 1)) {
    stops.push(nextPart(timeline, stops.at(-1)!, [...others, ...stops]));
  }
  return stops.map(visitOf);
}

function nextPart(timeline: Timeline, previous: Stop, others: Stop[]): Stop {
  const { windows, accessHours } = previous.appointment;
  const isAllowed = (part: Stop) =>
    windows.some((window) => allows(window, part)) &&
    (accessHours?.some((open) => contains(open, part)) ?? true);

  // Where its own hours allow no time, the rules will say so, and a flag can override them.
  for (const suits of [isAllowed, () => true]) {
    for (const shift of previous.resource.shifts) {
      const duty = timeline.dutyOf(startingAt(previous, shift.start));
      const starts = {
        start: Math.max(previous.end, shift.start),
        end: shift.end - lengthOf(previous) + 1,
      };
      const start = timeline.firstStart(duty, starts, (time) => {
        const part = startingAt(previous, time);
        return (
          suits(part) && timeline.hasRoom(part, others, duty) && fits(timeline.wayHome(part, duty))
        );
      });
      if (start !== undefined) return startingAt(previous, start);
    }
  }
  const message = `${previous.resourceId} has no free time for all its later parts.`;
  throw new Refusal('NO_TIME_AVAILABLE', message);
}
