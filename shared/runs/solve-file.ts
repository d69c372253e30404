import { randomUUID } from 'node:crypto';
import { invalid, notFound, Refusal } from '../domain/errors.ts';
import { holdsMoreThan } from '../domain/input-limits.ts';
import { sum } from '../domain/lists.ts';
import { longestSolveSeconds, optimizationOptions, solveSeconds } from '../domain/optimization.ts';
import type { Plan } from '../domain/plan.ts';
import type { Problem } from '../domain/problem.ts';
import { checkSchedule } from '../domain/rules/check.ts';
import { visitsNeeded } from '../domain/rules/once.ts';
import { pinUnmovable } from '../domain/rules/standing.ts';
import { applySwitches } from '../domain/rules/switches.ts';
import { hasMoreTimeChoicesThan } from '../domain/time-choices.ts';
import { currentTime, utcDateAt } from '../domain/time.ts';
import { readProblemFile, type ProblemFile } from '../formats/index.ts';
import { solve } from '../solver/index.ts';
import type { Answer, Snapshot } from '../store/documents.ts';
import type { Store } from '../store/store.ts';
import { log } from '../telemetry.ts';
import { resolveFileTravel } from '../travel/resolve-file.ts';
import { digest, runId } from './create-run.ts';
import { failures, RunFailure } from './failures.ts';
import { closeRequest, updateRequest, type RequestRef } from './request-records.ts';
import { getRun, getWritten, temporary } from './run-records.ts';
import { solveInTime } from './solve-in-time.ts';
import { createAndStart, type Services } from './start-run.ts';

// A self-contained problem, solved without reading or changing the stored schedule.

/** Within these the answer nearly always comes well inside API Gateway's 29 seconds. */
const mostVisitsAtOnce = 500;
const mostShiftsAtOnce = 2000;
const mostSecondsAtOnce = 15;
const mostDependenciesAtOnce = 500;
const mostTimeChoicesAtOnce = 100_000;
/** Apart from travel times, which are only looked up. */
const mostValuesAtOnce = 100_000;

const requestId = '1';

export interface SolveOrder {
  file: Buffer;
  seconds?: number;
  seed?: number;
  idempotencyKey?: string;
  ownerId: string;
  /** When the call came in, in milliseconds. */
  askedAt: number;
}

export async function solveFile(
  services: Services,
  { file, seed, idempotencyKey, ownerId, askedAt, ...given }: SolveOrder,
): Promise<{ answer: Answer } | { runId: string }> {
  const read = readProblemFile(file);
  if (read.problem.travel.model === 'osrm') {
    const message = 'The API calls no server that a problem names. Send a matrix instead';
    throw invalid([{ path: 'travel.model', message }]);
  }
  const visits = sum(read.problem.appointments.map(visitsNeeded));
  const seconds = given.seconds ?? solveSeconds(visits, 'medium', longestSolveSeconds);
  const { store } = services;
  const id = runId('solve', `${ownerId} ${idempotencyKey ?? randomUUID()}`);
  const hasRun = idempotencyKey !== undefined && (await store.runs.get(id)) !== undefined;
  const isSmall = visits <= mostVisitsAtOnce && seconds <= mostSecondsAtOnce;
  if (!hasRun && isSmall && isQuickToSetUp(read.problem)) {
    const problem = await problemOf(read);
    const plan = await solveInTime(problem, { seconds, seed }, askedAt);
    if (plan) return { answer: checkedAnswer(read, problem, plan) };
    log.info('The problem was not solved within the call, and becomes a run', { runId: id });
  }

  const encoded = file.toString('base64');
  const fingerprint = digest(`${seconds} ${seed} ${encoded}`);
  const order = {
    ...optimizationOptions.parse({}),
    timeZone: 'UTC',
    dayZero: utcDateAt(currentTime()),
    periods: [],
    groups: [],
    maxConcurrency: 1,
  };
  await createAndStart(
    services,
    { id, trigger: 'solve', fingerprint, ownerId, planned: true },
    order,
    [
      store.requestsOf(id).overwrite(requestId, {
        id: requestId,
        status: 'queued',
        progress: 0,
        search: { budgetSeconds: seconds },
      }),
      temporary(store.problemFilesOf(id).overwrite(requestId, { encoded, seconds, seed })),
    ],
  );
  return { runId: id };
}

function isQuickToSetUp(problem: Problem): boolean {
  const { resources, dependencies = [] } = problem;
  return (
    sum(resources.map(({ shifts }) => shifts.length)) <= mostShiftsAtOnce &&
    dependencies.length <= mostDependenciesAtOnce &&
    !holdsMoreThan({ ...problem, travel: undefined }, mostValuesAtOnce) &&
    !hasMoreTimeChoicesThan(applySwitches(problem), mostTimeChoicesAtOnce)
  );
}

/** What a snapshot is for such a run. A small file can hold a large problem, so the API leaves this. */
export async function snapshotOfFile(store: Store, ref: RequestRef): Promise<Snapshot> {
  const { encoded, seconds, seed } = await getWritten(
    store.problemFilesOf(ref.runId),
    ref.requestId,
  );
  const problem = await problemOf(readProblemFile(Buffer.from(encoded, 'base64')));
  return { problem, budgetSeconds: seconds, seed };
}

async function problemOf(file: ProblemFile): Promise<Problem> {
  return pinUnmovable(await resolveFileTravel(file.problem));
}

/** What a commit is for such a run: the plan is stored as an answer, in the problem's format. */
export async function storeAnswer(
  store: Store,
  ref: RequestRef,
  problem: Problem,
  found: Pick<Plan, 'visits' | 'search'>,
) {
  const { encoded } = await getWritten(store.problemFilesOf(ref.runId), ref.requestId);
  const plan = {
    ...solve(problem, { startFrom: found.visits, iterations: 0 }),
    search: found.search,
  };
  let answer: Answer;
  try {
    answer = checkedAnswer(readProblemFile(Buffer.from(encoded, 'base64')), problem, plan);
  } catch (error) {
    throw error instanceof Refusal ? new RunFailure(failures.noAnswer(error.message)) : error;
  }
  await updateRequest(store, ref, () => ({}), [
    temporary(store.answersOf(ref.runId).overwrite(ref.requestId, answer)),
  ]);
  await closeRequest(store, ref, { status: 'succeeded' });
}

export async function readAnswer(store: Store, id: string): Promise<Answer> {
  const { trigger, status } = (await getRun(store, id)).value;
  if (trigger !== 'solve') throw notFound('self-contained problem in the run', id);
  const answer = await store.answersOf(id).get(requestId);
  if (answer) return answer.value;
  const why =
    status === 'succeeded' ? 'was kept for seven days' : `is not there, as the run is "${status}"`;
  throw new Refusal('NO_PLAN', `The plan ${why}.`);
}

function checkedAnswer(file: ProblemFile, problem: Problem, plan: Plan): Answer {
  const [violation] = checkSchedule(problem, plan.visits);
  if (violation) throw new RunFailure(failures.planRejected(violation.message));
  const contentType = file.format === 'vrplib' ? 'text/plain; charset=utf-8' : 'application/json';
  return { contentType, text: file.answer(plan) };
}
