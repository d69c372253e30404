import pMap from 'p-map';
import { visitsOf, type Appointment } from '../../domain/appointment.ts';
import { anyContains, hull } from '../../domain/intervals.ts';
import { unique } from '../../domain/lists.ts';
import type { Interval } from '../../domain/problem.ts';
import { zoneOn, type Resource } from '../../domain/resource.ts';
import { workingHours } from '../../domain/rules/duty.ts';
import type { Horizon } from '../../domain/run.ts';
import { shiftsDuring, type DatedShift } from '../../domain/shifts.ts';
import type { ZoneOf } from '../../domain/territory.ts';
import { DAY, dateAt, toSpan, utcDateAt, wholeDays } from '../../domain/time.ts';
import { readZones } from '../../records/zones.ts';
import type { Workload } from '../../schedule/workload.ts';
import type { Store } from '../../store/store.ts';

/** The shifts of the resource's own date, and those of a working day that is still under way. */
function shiftsToday(resource: Resource, time: number, zoneOf: ZoneOf): DatedShift[] {
  const around = shiftsDuring(resource, { start: time - 2 * DAY, end: time + 2 * DAY }, zoneOf);
  const underWay = around.find((shift) => anyContains([workingHours(shift)], time));
  const date = dateAt(time, zoneOn(resource, utcDateAt(time), zoneOf) ?? 'UTC');
  return around.filter(({ day }) => day === date || day === underWay?.day);
}

function dayAround(time: number, zone: string): Interval {
  const date = dateAt(time, zone);
  return wholeDays(date, date, zone);
}

/** Today in each of the territories, stretched to hold their night shifts. It is shown in `zone`. */
export async function horizonOfToday(
  store: Store,
  territoryIds: string[],
  time: number,
  zone: string,
): Promise<Horizon> {
  const listed = await pMap(territoryIds, (id) => store.membersOf(id).listValues(), {
    concurrency: 12,
  });
  const members = await store.resources.values(listed.flat());
  const zoneOf = await readZones(store, members, territoryIds);
  const zones = territoryIds.length > 0 ? unique(territoryIds.map(zoneOf)) : [zone];
  const shifts = members
    .flatMap((resource) => shiftsToday(resource, time, zoneOf))
    .filter((shift) => shift.territoryIds.some((id) => territoryIds.includes(id)));
  const dates = [...zones.map((each) => dateAt(time, each)), ...shifts.map(({ day }) => day)];
  const span = hull([...zones.map((each) => dayAround(time, each)), ...shifts.map(workingHours)]);
  return {
    from: dates.reduce((a, b) => (a < b ? a : b)),
    to: dates.reduce((a, b) => (a > b ? a : b)),
    ...toSpan(span, zone),
  };
}

/** One's night shift can stretch the horizon into another's tomorrow. This leaves only today. */
export function narrowToToday(workload: Workload, time: number): Workload {
  const calendars = workload.calendars.map((calendar) => {
    const days = shiftsToday(calendar.resource, time, workload.zoneOf).map(({ day }) => day);
    return { ...calendar, shifts: calendar.shifts.filter(({ day }) => days.includes(day)) };
  });
  return { ...workload, calendars };
}

/** Whether each visit it has is on its territory's date or in a shift of a narrowed workload. */
export function isToday(appointment: Appointment, { calendars, zoneOf }: Workload, time: number) {
  const day = dayAround(time, zoneOf(appointment.territoryId));
  return visitsOf(appointment).every(({ resourceId, start }) => {
    const { shifts = [] } = calendars.find(({ resource }) => resource.id === resourceId) ?? {};
    return anyContains([day, ...shifts.map(workingHours)], start);
  });
}
