import { chronologically, hull } from '../domain/intervals.ts';
import { groupBy } from '../domain/lists.ts';
import type { Interval } from '../domain/problem.ts';
import type { Stop } from '../domain/rules/tour.ts';
import { DAY, MINUTE } from '../domain/time.ts';
import { startingAt, type Timeline } from './timeline.ts';

/** One appointment's stops at one time: a single visit, or a crew's. */
export type Party = [Stop, ...Stop[]];

export type Leeway = 'none' | 'later' | 'either';

export interface Slip {
  party: Party;
  to: Interval;
  /** It is being done now, ahead of whatever else was planned for that time. */
  hasBegun: boolean;
  /** Visits that were left for it without a word. They are over by the time that it starts. */
  left: Stop[];
}

/** The last visit so far on a route that the slip has reached. */
interface Front {
  end: number;
  /** By how much that is later than it was. */
  delay: number;
}

export function partiesOf(stops: Stop[]): Party[] {
  const together = groupBy(stops.toSorted(chronologically), (s) => `${s.appointmentId} ${s.start}`);
  return [...together.values()] as Party[];
}

/**
 * All the stops, once one party has new times. Later visits keep their order and give way, and a
 * crew that gives way passes the slip on to its other members' routes, as work does to its successors.
 */
export function ripple(
  timeline: Timeline,
  slip: Slip,
  leewayOf: (stop: Stop) => Leeway,
  now: number,
): Stop[] {
  const rest = partiesOf(timeline.stops.filter((stop) => !slip.party.includes(stop)));
  const waiting = rest.filter(([s]) => leewayOf(s) !== 'none' && follows(timeline, s, slip));
  const settled = rest
    .filter((party) => !waiting.includes(party))
    .flat()
    .map((stop) => (slip.left.includes(stop) ? { ...stop, end: slip.to.start } : stop));
  const fronts = new Map<string, Front>();
  const delayedIds = new Set<string>();

  /** What delayed predecessors now keep it waiting for. */
  function holdUps({ appointmentId, start }: Stop): Front[] {
    return (timeline.problem.dependencies ?? []).flatMap((link) => {
      const binds = link.type === 'after' && link.appointmentId === appointmentId;
      if (!binds || !delayedIds.has(link.otherId)) return [];
      const before = hull(settled.filter((stop) => stop.appointmentId === link.otherId));
      const end = before[link.gapFrom ?? 'end'] + (link.minGapSeconds ?? 0);
      return end > start ? { end, delay: end - start } : [];
    });
  }

  function settle(party: Party, { start, end }: Interval): void {
    if (start > party[0].start || end > party[0].end) delayedIds.add(party[0].appointmentId);
    for (const stop of party) {
      settled.push({ ...stop, start, end });
      fronts.set(stop.resourceId, { end, delay: end - stop.end });
    }
  }

  function newStart(party: Party, ahead: Front[]): number | undefined {
    const [lead] = party;
    const duty = timeline.dutyOf(lead);
    const free = Math.max(...ahead.map(({ end }) => end));
    const hasRoom = (start: number, among: Stop[], notBefore?: number) =>
      party.every((s) =>
        timeline.hasRoom(startingAt(s, start), among, timeline.dutyOf(s), notBefore),
      );
    const formerly = timeline.stops.filter((stop) => !party.includes(stop));

    if (lead.start < free || !hasRoom(lead.start, settled)) {
      const isOldTrouble = ahead.every(({ delay }) => delay <= 0) && !hasRoom(lead.start, formerly);
      if (isOldTrouble && lead.start >= free) return undefined;
      const start = Math.max(free, lead.start);
      return timeline.firstStart(duty, { start, end: start + DAY }, (t) => hasRoom(t, settled));
    }

    // A visit with time to spare before it was put there for some other reason, and stays.
    const step = timeline.problem.policy.gridSeconds || MINUTE;
    const gainsTime = leewayOf(lead) === 'either' && ahead.some(({ delay }) => delay < 0);
    if (!gainsTime || hasRoom(lead.start - step, formerly)) return undefined;
    const shiftStarts = party.map((stop) => timeline.dutyOf(stop).shift.start);
    const sooner = { start: Math.max(free, now, ...shiftStarts), end: lead.start };
    const others = [...settled, ...waiting.flat()];
    return timeline.firstStart(duty, sooner, (start) => {
      const moved = party.map((stop) => startingAt(stop, start));
      return hasRoom(start, settled, now) && timeline.keepsOwnRules(party, moved, others);
    });
  }

  settle(slip.party, slip.to);
  for (let party = waiting.shift(); party; party = waiting.shift()) {
    const [lead] = party;
    const ahead = [
      ...party.flatMap(({ resourceId }) => fronts.get(resourceId) ?? []),
      ...holdUps(lead),
    ];
    const start = ahead.length > 0 ? newStart(party, ahead) : undefined;
    if (start !== undefined) settle(party, startingAt(lead, start));
    else {
      settled.push(...party);
      for (const { resourceId } of party) {
        const front = fronts.get(resourceId);
        if (front) fronts.set(resourceId, { end: Math.max(front.end, lead.end), delay: 0 });
      }
    }
  }
  return settled;
}

/** Whether a stop is now to come after the slipped visit. What is left from another day is not. */
function follows(timeline: Timeline, stop: Stop, { party: [was], to, hasBegun }: Slip): boolean {
  const isStillAhead = stop.end > Math.max(to.start, to.end - DAY);
  if (stop.start < was.start) return hasBegun && isStillAhead;
  const dayAt = (start: number) => timeline.dutyOf(startingAt(was, start)).shift.day;
  return isStillAhead || dayAt(stop.start) === dayAt(to.start);
}
