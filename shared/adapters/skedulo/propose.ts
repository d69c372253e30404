import { refuseFaults } from '../../domain/errors.ts';
import { anyContains } from '../../domain/intervals.ts';
import { byId, unique } from '../../domain/lists.ts';
import { defaultPolicy } from '../../domain/policy.ts';
import type { Interval, Problem } from '../../domain/problem.ts';
import { currentTime, MINUTE } from '../../domain/time.ts';
import { noSuch } from '../../records/lookups.ts';
import { findPolicy } from '../../records/policies.ts';
import { readResourceDays } from '../../schedule/resource-days.ts';
import { workloadProblem } from '../../schedule/workload-problem.ts';
import { readTravel } from '../../schedule/workload-travel.ts';
import type { Workload } from '../../schedule/workload.ts';
import { readBetweenCommits, resourceGate } from '../../store/gates.ts';
import type { Store } from '../../store/store.ts';
import { readPromptSettings, solvePromptly } from '../prompt-solving.ts';
import { guest, hoursWithin, workingOnly } from './hours.ts';
import { ignoringTravel } from './ignored-travel.ts';
import { onItsTerms } from './job-terms.ts';
import { withOptions } from './options.ts';
import { toReply, type ScheduleReply } from './reply.ts';
import { resourcesNamed, windowOf, type Named, type ScheduleRequest } from './request.ts';

/** Plans some appointments around everything else that the resources have, and stores nothing. */
export async function proposeSchedule(
  store: Store,
  request: ScheduleRequest,
  askedAt: number,
): Promise<ScheduleReply> {
  const { timeZone, schedulingOptions: options } = request;
  const window = windowOf(request);
  const named = resourcesNamed(request);
  const workload = await readNamedWork(store, request.jobIds, named, window);
  const appointments = [...workload.appointments.values()]
    .map((stored) => stored.value)
    .concat(workload.related);
  const jobs = byId(appointments.filter(({ id }) => request.jobIds.includes(id)));
  const stored = byId(workload.calendars.map(({ resource }) => resource));

  const settings = await readPromptSettings(store);
  const policy = (await findPolicy(store, defaultPolicy.id)) ?? defaultPolicy;
  const journeys = { ...workload, appointments, timeZone };
  const { travel } = await readTravel(store, settings, journeys, {
    network: !options.ignoreTravelTimes,
  });
  const posed = workloadProblem(workload, { policy, travel, appointments }, ({ id }) => ({
    pinned: !jobs.has(id),
  }));

  const guests = named
    .filter(({ id }) => !stored.has(id))
    .map(({ id, hours = [] }) => guest(id, hoursWithin(window, hours), timeZone));
  const occasion = { window, resourceIds: new Set(named.map(({ id }) => id)), options, settings };
  const problem = fromNowOn({
    ...posed,
    resources: [...byId([...posed.resources, ...guests]).values()],
    appointments: posed.appointments.map((each) => {
      const job = jobs.get(each.id);
      return job ? onItsTerms(each, job, occasion) : each;
    }),
  });
  const asAsked = ignoringTravel(withOptions(problem, options, window.start), options);
  const plan = await solvePromptly(asAsked, askedAt);
  const resourceNames = new Map(named.map(({ id }) => [id, stored.get(id)?.name ?? id]));
  return toReply(plan, { window, jobs, resourceNames });
}

async function readNamedWork(
  store: Store,
  jobIds: string[],
  named: Named[],
  window: Interval,
): Promise<Workload> {
  const resourceIds = unique(named.map(({ id }) => id));
  const workload = await readBetweenCommits(store, resourceIds.map(resourceGate), async () => {
    const jobs = await store.appointments.getMany(jobIds);
    return readResourceDays(store, resourceIds, [window], [...jobs.values()]);
  });
  const stored = byId(workload.calendars.map(({ resource }) => resource));
  refuseFaults([
    ...jobIds.flatMap((id, index) =>
      workload.appointments.has(id) ? [] : noSuch('appointment', { id, path: `jobIds[${index}]` }),
    ),
    ...named.flatMap((each) => (each.hours || stored.has(each.id) ? [] : noSuch('resource', each))),
  ]);
  const requested = byId(named);
  const calendars = workload.calendars.map((calendar) => {
    const hours = requested.get(calendar.resource.id)?.hours;
    return hours ? workingOnly(hoursWithin(window, hours), calendar, workload.zoneOf) : calendar;
  });
  return { ...workload, calendars };
}

/**
 * A window that is under way is planned from the present. Free jobs lose their standing visits, so
 * that one which was missed can be planned again.
 */
function fromNowOn(problem: Problem): Problem {
  const now = currentTime();
  const staying = byId(problem.appointments.filter((each) => each.pinned || each.keepScheduled));
  return {
    ...problem,
    visits: problem.visits.filter((visit) => staying.has(visit.appointmentId)),
    ...(anyContains(problem.horizons ?? [], now) && { now: Math.ceil(now / MINUTE) * MINUTE }),
  };
}
