import { z } from 'zod';
import { overloadErrors } from '../aws-client.ts';
import type { Failure } from '../domain/run.ts';
import type { Execution } from './workflow.ts';

const runAgain = 'Run it again.';
const report = 'If it fails the same way, search the logs for the run id and report what they say.';

/** Everything that can go wrong in a run, in words for the person who gets the mail. */
export const failures = {
  noTerritory: (): Failure => ({
    code: 'NO_ACTIVE_TERRITORY',
    cause: 'None of the territories to optimize exists and is active.',
    remedy: 'Activate a territory, or choose others.',
  }),
  noPolicy: (id: string): Failure => ({
    code: 'POLICY_MISSING',
    cause: `The policy "${id}" was deleted after the run was asked for.`,
    remedy: `Create the policy or choose another. ${runAgain}`,
  }),
  noScenario: (id: string): Failure => ({
    code: 'SCENARIO_DISCARDED',
    cause: `The scenario "${id}" was discarded while the run was planning into it.`,
    remedy: 'Nothing was changed. Optimize again if the plan is still wanted.',
  }),
  noTravel: (why: string): Failure => ({
    code: 'TRAVEL_UNAVAILABLE',
    cause: `Travel times could not be had: ${why}`,
    remedy: `Check the routing server, or allow the fallback in the travel settings. ${runAgain}`,
  }),
  noAnswer: (why: string): Failure => ({
    code: 'NO_ANSWER',
    cause: `The plan cannot be given in the problem's format: ${why}`,
    remedy: 'Allow more time or more vehicles, or mend what is named.',
  }),
  queuedTooLong: (runId: string): Failure => ({
    code: 'QUEUED_TOO_LONG',
    cause: `It waited a whole day behind run ${runId}, which covers the same territories and days.`,
    remedy: 'Cancel that run, or shorten or spread out the jobs that overlap.',
  }),
  planRejected: (why: string): Failure => ({
    code: 'PLAN_REJECTED',
    cause: `The new plan failed its final check and was not used: ${why}`,
    remedy: `This is a fault in Fieldwright. ${runAgain} ${report}`,
  }),
  notStarted: (detail: string): Failure => ({
    code: 'NOT_STARTED',
    cause: `The workflow could not be kept running after several tries: ${detail}`,
    remedy: `Check that the service is healthy. ${runAgain}`,
  }),
  interrupted: (): Failure => ({
    code: 'INTERRUPTED',
    cause: 'The workflow ended before this was done.',
    remedy: `${runAgain} ${report}`,
  }),
  stopped: (): Failure => ({
    code: 'STOPPED',
    cause: 'Someone stopped the workflow in Step Functions.',
    remedy: `${runAgain} To end a run without a mail, cancel it through the API.`,
  }),
  timedOut: (): Failure => ({
    code: 'TIMED_OUT',
    cause: 'A step took longer than it is allowed to.',
    remedy: 'Split the work into more groups or periods, so that each request is smaller.',
  }),
  outOfMemory: (): Failure => ({
    code: 'OUT_OF_MEMORY',
    cause: 'A step ran out of memory.',
    remedy: 'Split the work into more groups or periods, so that each request is smaller.',
  }),
  busy: (): Failure => ({
    code: 'BUSY',
    cause: 'The database or the functions stayed too busy for too long.',
    remedy: `${runAgain} If it recurs, lower the job's maxConcurrency or raise the AWS quotas.`,
  }),
  unexpected: (detail: string): Failure => ({
    code: 'UNEXPECTED_ERROR',
    cause: `An unexpected error stopped it: ${detail}`,
    remedy: `${runAgain} ${report}`,
  }),
};

/** A failure that retrying cannot mend. Step Functions passes on only a name and a message. */
export class RunFailure extends Error {
  override name = 'RunFailure';

  constructor(failure: Failure) {
    super(JSON.stringify(failure));
  }
}

export const caughtErrorSchema = z.object({
  Error: z.string().nullish(),
  Cause: z.string().nullish(),
});

export function failureFromError(caught: z.output<typeof caughtErrorSchema>): Failure {
  const name = caught.Error ?? '';
  const message = lambdaMessage(caught.Cause ?? '') || name || 'no cause was given';
  if (name === 'RunFailure') return JSON.parse(message) as Failure;
  if (meansBusy(name)) return failures.busy();
  if (/Timeout|Timedout/.test(name)) return failures.timedOut();
  if (/OutOfMemory|OUT_OF_MEMORY/.test(name)) return failures.outOfMemory();
  return failures.unexpected(message.slice(0, 500));
}

export function failureFromExecution({ status, error, cause }: Execution): Failure {
  if (status === 'ABORTED') return failures.stopped();
  if (status === 'TIMED_OUT') return failures.timedOut();
  return error || cause ? failureFromError({ Error: error, Cause: cause }) : failures.interrupted();
}

function meansBusy(errorName: string): boolean {
  // TimeoutError is the SDK's name for a service that did not answer, not a step that ran too long.
  return (
    ['RetryableError', 'TimeoutError', ...overloadErrors].includes(errorName) ||
    /TooManyRequests|Throttl/.test(errorName)
  );
}

function lambdaMessage(cause: string): string {
  try {
    return z.object({ errorMessage: z.string() }).parse(JSON.parse(cause)).errorMessage;
  } catch {
    return cause;
  }
}
