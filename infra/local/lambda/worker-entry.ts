// Runs on a worker thread, and is to a bundle what Lambda's Node.js runtime is.
import { AsyncLocalStorage } from 'node:async_hooks';
import { parentPort, workerData } from 'node:worker_threads';
import { divertAwsCalls } from './aws-calls.ts';
import {
  reportOf,
  type FunctionSetup,
  type Invocation,
  type Outcome,
  type WorkerSetup,
} from './messages.ts';

interface Module {
  handler: (event: unknown, context: object) => Promise<unknown>;
}

const { functions, awsPort } = workerData as WorkerSetup;

let current: { setup: FunctionSetup; loaded: Promise<Module> } | undefined;

/**
 * Work that outlives its call keeps its function's role, whichever function is running by then.
 * Only work that has lost this context takes the running function's.
 */
const caller = new AsyncLocalStorage<string>();
divertAwsCalls(awsPort, () => caller.getStore() ?? current!.setup.name);

function switchTo(functionName: string) {
  if (current?.setup.name === functionName) return current;
  const setup = functions.find(({ name }) => name === functionName)!;
  for (const variable of Object.keys(process.env)) delete process.env[variable];
  Object.assign(process.env, setup.environment);
  return (current = { setup, loaded: import(setup.moduleUrl) as Promise<Module> });
}

async function invoke({ functionName, requestId, event, deadline }: Invocation): Promise<Outcome> {
  const { setup, loaded } = switchTo(functionName);
  // A module that fails to load is not caught, so it ends the thread and is loaded anew next time.
  const { handler } = await loaded;
  const context = {
    awsRequestId: requestId,
    functionName,
    functionVersion: '$LATEST',
    invokedFunctionArn: setup.arn,
    memoryLimitInMB: String(setup.memoryMb),
    getRemainingTimeInMillis: () => Math.max(0, deadline - Date.now()),
  };
  try {
    const result = await handler(JSON.parse(event), context);
    return { requestId, result: JSON.stringify(result ?? null) };
  } catch (error) {
    const report = reportOf(error);
    console.error(JSON.stringify({ level: 'ERROR', functionName, requestId, ...report }));
    return { requestId, error: report };
  }
}

parentPort?.on('message', (invocation: Invocation) => {
  void caller
    .run(invocation.functionName, invoke, invocation)
    .then((outcome) => parentPort?.postMessage(outcome));
});
