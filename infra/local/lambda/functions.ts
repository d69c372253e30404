import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { groupBy } from '../../../shared/domain/lists.ts';
import { distLayout } from '../../dist-layout.ts';
import { awsEndpoint } from '../endpoint/endpoint.ts';
import type { AwsService } from '../endpoint/service.ts';
import { authorizer, type OnAccess } from '../iam.ts';
import type { Log } from '../log.ts';
import type { FunctionDefinition, Stack } from '../template/stack.ts';
import { runtimeEnvironment } from './environment.ts';
import type { HostedFunction } from './function-worker.ts';
import { FunctionError } from './messages.ts';
import { WorkerPool, type PoolSize } from './worker-pool.ts';

const MAX_PAYLOAD_BYTES = 6 * 1024 * 1024;

/** API calls mostly wait for the database, so they share a thread and never wait for a cold one. */
const SHARED_THREAD: PoolSize = { workersPerFunction: 1, callsPerWorker: Infinity };
const THREAD_PER_CORE: PoolSize = { workersPerFunction: availableParallelism(), callsPerWorker: 1 };

/** Wraps every invocation. It may fail it, hold it back, or call `proceed` more than once. */
export type Intercept = (
  call: { functionName: string; payload: unknown },
  proceed: () => Promise<unknown>,
) => Promise<unknown>;

export type Invoke = (arn: string, payload: unknown, signal?: AbortSignal) => Promise<unknown>;

export interface FunctionsOptions {
  dist: string;
  stack: Stack;
  services: Map<string, AwsService>;
  log: Log;
  environment?: Record<string, string>;
  intercept?: Intercept;
  onAccess?: OnAccess;
}

/**
 * The stack's functions. Apart from the API, those of one memory size take turns on the same
 * threads, where the code that they share is loaded and optimized once.
 */
export class Functions {
  private readonly byArn = new Map<string, { target: HostedFunction; pool: WorkerPool }>();
  private readonly pools: WorkerPool[] = [];

  constructor(private readonly options: FunctionsOptions) {
    const { functions, apiFunctionArn } = options.stack;
    const api = functions.filter(({ arn }) => arn === apiFunctionArn);
    const others = functions.filter(({ arn }) => arn !== apiFunctionArn);
    this.addPool(api, SHARED_THREAD);
    for (const alike of groupBy(others, ({ memoryMb }) => memoryMb).values()) {
      this.addPool(alike, THREAD_PER_CORE);
    }
  }

  readonly invoke: Invoke = async (arn, payload, signal) => {
    const found = this.byArn.get(arn);
    if (!found) throw new Error(`The stack has no function ${arn}`);
    const { target, pool } = found;
    const { name } = target.setup;
    const proceed = async (): Promise<unknown> => {
      const event = this.withinLimit(name, JSON.stringify(payload), 'RequestTooLargeException');
      const result = await pool.invoke(target, event, signal);
      return JSON.parse(this.withinLimit(name, result, 'Function.ResponseSizeTooLarge'));
    };
    const { intercept } = this.options;
    return intercept ? intercept({ functionName: name, payload }, proceed) : proceed();
  };

  /** Fails every call that is under way. */
  async interrupt(): Promise<void> {
    await Promise.all(this.pools.map((pool) => pool.interrupt()));
  }

  async stop(): Promise<void> {
    await Promise.all(this.pools.map((pool) => pool.stop()));
  }

  private withinLimit(functionName: string, json: string, errorType: string): string {
    if (Buffer.byteLength(json) <= MAX_PAYLOAD_BYTES) return json;
    const errorMessage = 'The payload is larger than 6 MB';
    this.options.log.error(errorMessage, { functionName, errorType });
    throw new FunctionError({ errorType, errorMessage });
  }

  private addPool(definitions: FunctionDefinition[], size: PoolSize): void {
    const { dist, log } = this.options;
    const functions = definitions.map((definition) => this.host(definition));
    const pool = new WorkerPool({ entry: distLayout(dist).worker, functions, log }, size);
    this.pools.push(pool);
    for (const target of functions) this.byArn.set(target.setup.arn, { target, pool });
  }

  private host(definition: FunctionDefinition): HostedFunction {
    const { dist, services, environment, onAccess } = this.options;
    const { name, arn, modulePath, memoryMb, timeoutSeconds, statements } = definition;
    return {
      setup: {
        name,
        arn,
        moduleUrl: pathToFileURL(join(distLayout(dist).functions, modulePath)).href,
        memoryMb,
        environment: {
          ...definition.environment,
          ...environment,
          ...runtimeEnvironment(definition),
        },
      },
      endpoint: awsEndpoint(services, authorizer(name, statements, onAccess)),
      timeoutSeconds,
    };
  }
}
