import { refuseFaults, type Fault } from '../domain/errors.ts';
import { byId, groupBy, lookUp } from '../domain/lists.ts';
import type {
  Break,
  Problem,
  ProblemAppointment,
  ProblemResource,
  Visit,
} from '../domain/problem.ts';
import { inForce } from '../domain/rules/in-force.ts';
import { createTravel, placeKey } from '../domain/travel.ts';
import { prizesOf, resourceCosts } from './vroom-costs.ts';
import { greatest, type Network } from './vroom-network.ts';
import { endsOf, type VroomInput, type VroomJob, type VroomVehicle } from './vroom-schema.ts';

/**
 * VROOM's set-up lies inside a job's window and the solver's before it, so set-up is made part of
 * the work. Only jobs that could spare each other theirs keep it apart.
 */
export function toProblem(input: VroomInput, network: Network): Problem {
  const sparing = build(input, network, sharingSetup(input, network));
  if (breakFaults(sparing).length === 0) return sparing;
  const plain = build(input, network, new Set());
  refuseFaults(breakFaults(plain));
  return plain;
}

/** A set-up kept apart costs its length of each window, so the windows must be wide enough. */
function sharingSetup({ jobs }: VroomInput, { placeOf }: Network): Set<VroomJob> {
  const sites = [...groupBy(jobs, (job) => placeKey(placeOf(job))).values()];
  const canShare = ({ setup, time_windows: windows }: VroomJob) =>
    setup > 0 && windows.every(([start, end]) => end - start >= 2 * setup);
  return new Set(sites.flatMap((site) => (site.length > 1 ? site.filter(canShare) : [])));
}

function build(input: VroomInput, network: Network, sharing: Set<VroomJob>): Problem {
  const prizes = prizesOf(input, network);
  // The solver lets a break interrupt a set-up. A longer break leaves time to do it all afterwards.
  const breakMargin = greatest([...sharing].map(({ setup }) => setup));
  const problem: Problem = {
    resources: input.vehicles.map((vehicle) => toResource(vehicle, network, breakMargin)),
    appointments: input.jobs.map((job, index) => ({
      ...toAppointment(job, network, sharing.has(job) ? job.setup : 0),
      ...(prizes && { prize: prizes[index] }),
    })),
    visits: [],
    travel: network.travel,
    policy: { rules: {}, objectives: { laborCost: 1 } },
  };
  return { ...problem, visits: warmStart(input, problem) };
}

const toSkill = (id: number) => ({ id: String(id), level: 1 });

function toAppointment(job: VroomJob, { placeOf }: Network, apart: number): ProblemAppointment {
  const { delivery, pickup } = job;
  return {
    id: String(job.id),
    place: placeOf(job),
    durationSeconds: job.setup - apart + job.service,
    ...(apart > 0 && { setup: { seconds: apart } }),
    // These hold whether the set-up comes first or is spared.
    windows: job.time_windows.map(([start, end]) => ({
      earliestStart: start + apart,
      latestStart: end,
    })),
    skills: job.skills.map(toSkill),
    priority: 5,
    load: (delivery ?? pickup)?.map((_, at) => (delivery?.[at] ?? 0) + (pickup?.[at] ?? 0)),
  };
}

function toResource(vehicle: VroomVehicle, network: Network, breakMargin: number): ProblemResource {
  const [start, end] = vehicle.time_window;
  const [from, to] = endsOf(vehicle);
  // Breaks are taken in the file's order, which the solver reads from their earliest starts.
  let earliestStart = start;
  const breaks = vehicle.breaks.map(({ service, time_windows: [window] }): Break => {
    earliestStart = Math.max(earliestStart, window![0]);
    return { durationSeconds: service + breakMargin, earliestStart, latestStart: window![1] };
  });
  return {
    id: String(vehicle.id),
    skills: vehicle.skills.map(toSkill),
    efficiency: 1,
    capacity: vehicle.capacity,
    limits: {
      visitsPerDay: vehicle.max_tasks,
      travelSecondsPerDay: vehicle.max_travel_time,
      travelMetersPerDay: vehicle.max_distance,
    },
    costs: resourceCosts(vehicle, network.longest.cost !== undefined),
    shifts: [
      { start, end, startPlace: network.placeOf(from), endPlace: network.placeOf(to), breaks },
    ],
    absences: [],
  };
}

/** The rules drop a break that has no room, but VROOM's breaks are never optional. */
function breakFaults(problem: Problem): Fault[] {
  const count = ({ shifts }: ProblemResource) => shifts[0]!.breaks?.length ?? 0;
  return inForce(problem).resources.flatMap((resource, index) =>
    count(resource) === count(problem.resources[index]!)
      ? []
      : {
          path: `vehicles[${index}].breaks`,
          message: 'Cannot all be taken, in order, within time_window',
        },
  );
}

/** The times only put the steps in order: the solver works out its own, and repairs what is wrong. */
function warmStart({ vehicles }: VroomInput, problem: Problem): Visit[] {
  const appointments = byId(problem.appointments);
  const travel = createTravel(problem.travel);
  return problem.resources.flatMap(({ id: resourceId, shifts }, index) => {
    let { start: time, startPlace: here } = shifts[0]!;
    const steps = vehicles[index]!.steps.filter(({ type }) => type === 'job');
    return steps.map((step) => {
      const { id, place, windows, setup, durationSeconds } = lookUp(appointments, String(step.id));
      const ready = time + travel(here, place).seconds + (setup?.seconds ?? 0);
      const window = windows.find(({ latestStart }) => ready <= latestStart!);
      const start = Math.max(ready, window?.earliestStart ?? ready);
      time = start + durationSeconds;
      here = place;
      return { appointmentId: id, resourceId, start, end: time };
    });
  });
}
