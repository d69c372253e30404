import { z } from 'zod';
import type { Appointment } from '../../domain/appointment.ts';
import { chronologically, lengthOf, overlap } from '../../domain/intervals.ts';
import { groupBy, lookUp } from '../../domain/lists.ts';
import type { Plan, Reason } from '../../domain/plan.ts';
import type { Interval } from '../../domain/problem.ts';
import { isClosed } from '../../domain/status.ts';
import { MINUTE } from '../../domain/time.ts';

const jobSchema = z.object({
  jobId: z.string(),
  jobName: z.string(),
  duration: z.number().describe('In minutes.'),
  type: z.literal('job'),
});

export const scheduleReplySchema = z.object({
  result: z.object({
    score: z.object({ hardScore: z.int(), mediumScore: z.int(), softScore: z.int() }),
    timeToSolve: z.int().describe('In milliseconds.'),
    routes: z.array(
      z.object({
        resourceId: z.string(),
        resourceName: z.string(),
        route: z.array(jobSchema.extend({ start: z.string(), travelTime: z.number() })),
      }),
    ),
    unscheduled: z.array(jobSchema.extend({ reason: z.string() })),
  }),
});

export type ScheduleReply = z.output<typeof scheduleReplySchema>;

interface Asked {
  window: Interval;
  jobs: Map<string, Appointment>;
  resourceNames: Map<string, string>;
}

/** The part of a plan that was asked about. Other work shapes it, but is not shown. */
export function toReply(plan: Plan, { window, jobs, resourceNames }: Asked): ScheduleReply {
  const visits = plan.routes
    .flatMap((route) => route.visits)
    .filter((v) => jobs.has(v.appointmentId) && resourceNames.has(v.resourceId))
    .filter((visit) => overlap(visit, window))
    .sort(chronologically);
  const routes = [...groupBy(visits, (visit) => visit.resourceId)].map(([resourceId, own]) => ({
    resourceId,
    resourceName: lookUp(resourceNames, resourceId),
    route: own.map((visit) => ({
      ...describe(lookUp(jobs, visit.appointmentId)),
      start: new Date(visit.start * 1000).toISOString(),
      duration: Math.ceil(lengthOf(visit) / MINUTE),
      travelTime: Math.ceil(visit.travelSeconds / MINUTE),
    })),
  }));

  const placedIds = new Set(visits.map((visit) => visit.appointmentId));
  const reasons = new Map(plan.unscheduled.map((each) => [each.appointmentId, each.reasons[0]]));
  const unscheduled = [...jobs.values()]
    .filter(({ id }) => !placedIds.has(id))
    .map((job) => ({ ...describe(job), reason: whyLeftOut(job, reasons.get(job.id)) }));

  const score = {
    hardScore: 0,
    mediumScore: -unscheduled.length,
    softScore: -Math.round(plan.score.cost),
  };
  const timeToSolve = Math.round(plan.search.seconds * 1000);
  return { result: { score, timeToSolve, routes, unscheduled } };
}

function whyLeftOut({ status }: Appointment, reason: Reason | undefined): string {
  if (isClosed(status)) return `It is ${status}.`;
  return (
    reason?.message ?? 'It may not be moved, and is not on one of these resources in this window.'
  );
}

function describe({ id, durationMinutes }: Appointment) {
  return { jobId: id, jobName: id, duration: durationMinutes, type: 'job' as const };
}
