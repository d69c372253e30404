import { randomUUID } from 'node:crypto';
import { createInterface } from 'node:readline';
import { MessageChannel, Worker, type MessagePort } from 'node:worker_threads';
import type { AwsEndpoint } from '../endpoint/endpoint.ts';
import type { Log } from '../log.ts';
import {
  FunctionError,
  type AwsAnswer,
  type AwsCall,
  type FunctionSetup,
  type Invocation,
  type Outcome,
  type WorkerSetup,
} from './messages.ts';

const IDLE_MS = 5 * 60_000;

export interface HostedFunction {
  setup: FunctionSetup;
  endpoint: AwsEndpoint;
  timeoutSeconds: number;
}

export interface WorkerOptions {
  entry: string;
  /** All have the same memory size. */
  functions: HostedFunction[];
  log: Log;
}

interface Call {
  functionName: string;
  resolve(result: string): void;
  reject(error: Error): void;
  timer: NodeJS.Timeout;
}

/** A warm thread, which can run any of its functions. */
export class FunctionWorker {
  /** False once the worker takes no more calls, though it may still be finishing some. */
  usable = true;
  readonly exited: Promise<void>;

  private readonly thread: Worker;
  private readonly calls = new Map<string, Call>();
  private idleTimer?: NodeJS.Timeout;

  constructor(
    private readonly options: WorkerOptions,
    { setup: first }: HostedFunction,
  ) {
    const awsPort = portTo(options.functions);
    const functions = options.functions.map(({ setup }) => setup);
    this.thread = new Worker(options.entry, {
      workerData: { functions, awsPort } satisfies WorkerSetup,
      transferList: [awsPort],
      env: first.environment,
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: first.memoryMb },
      stdout: true,
      stderr: true,
    });
    for (const input of [this.thread.stdout, this.thread.stderr]) {
      createInterface({ input }).on('line', (line) => options.log.write(line));
    }
    this.thread.on('message', (outcome: Outcome) => this.settle(outcome));
    this.thread.on('error', (error: unknown) => {
      const outOfMemory = (error as NodeJS.ErrnoException)?.code === 'ERR_WORKER_OUT_OF_MEMORY';
      this.failAll(outOfMemory ? 'Runtime.OutOfMemory' : 'Runtime.ExitError', String(error));
    });
    this.exited = new Promise((resolve) => {
      this.thread.on('exit', (code) => {
        this.failAll('Runtime.ExitError', `Runtime exited with status ${code}`);
        resolve();
      });
    });
  }

  get load(): number {
    return this.calls.size;
  }

  invoke({ setup, timeoutSeconds }: HostedFunction, event: string): Promise<string> {
    clearTimeout(this.idleTimer);
    const functionName = setup.name;
    const requestId = randomUUID();
    const deadline = Date.now() + timeoutSeconds * 1000;
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        this.fail(requestId, 'Sandbox.Timedout', `Task timed out after ${timeoutSeconds} seconds`);
      }, timeoutSeconds * 1000);
      this.calls.set(requestId, { functionName, resolve, reject, timer });
      this.thread.postMessage({ functionName, requestId, event, deadline } satisfies Invocation);
    });
  }

  terminate(): void {
    this.usable = false;
    clearTimeout(this.idleTimer);
    void this.thread.terminate();
  }

  private failAll(errorType: string, errorMessage: string): void {
    for (const requestId of this.calls.keys()) this.fail(requestId, errorType, errorMessage);
    this.terminate();
  }

  /** The thread cannot be trusted after this, but other calls on it may finish first. */
  private fail(requestId: string, errorType: string, errorMessage: string): void {
    const functionName = this.calls.get(requestId)?.functionName;
    this.options.log.error(errorMessage, { functionName, requestId, errorType });
    this.usable = false;
    this.settle({ requestId, error: { errorType, errorMessage } });
  }

  private settle(outcome: Outcome): void {
    const call = this.calls.get(outcome.requestId);
    if (!call) return;
    this.calls.delete(outcome.requestId);
    clearTimeout(call.timer);
    if ('error' in outcome) call.reject(new FunctionError(outcome.error));
    else call.resolve(outcome.result);

    if (this.load > 0) return;
    if (this.usable) this.idleTimer = setTimeout(() => this.terminate(), IDLE_MS);
    else this.terminate();
  }
}

/** It closes when the thread that holds it ends. */
function portTo(functions: HostedFunction[]): MessagePort {
  const { port1, port2 } = new MessageChannel();
  port1.on('message', ([id, functionName, request]: AwsCall) => {
    const { endpoint } = functions.find(({ setup }) => setup.name === functionName)!;
    void endpoint(request).then((reply) => {
      port1.postMessage([id, reply] satisfies AwsAnswer);
    });
  });
  return port2;
}
