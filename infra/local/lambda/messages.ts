import type { MessagePort } from 'node:worker_threads';
import type { AwsReply, AwsRequest } from '../endpoint/messages.ts';

export interface FunctionSetup {
  name: string;
  arn: string;
  moduleUrl: string;
  memoryMb: number;
  environment: Record<string, string>;
}

/** What a worker thread is started with. */
export interface WorkerSetup {
  functions: FunctionSetup[];
  awsPort: MessagePort;
}

export type AwsCall = [id: number, functionName: string, request: AwsRequest];
export type AwsAnswer = [id: number, reply: AwsReply];

export interface Invocation {
  functionName: string;
  requestId: string;
  /** Events and results cross as JSON text, as they do on Lambda. */
  event: string;
  deadline: number;
}

/** An error as Lambda reports it. */
export interface ErrorReport {
  errorType: string;
  errorMessage: string;
  trace?: string[];
}

export type Outcome = { requestId: string } & ({ result: string } | { error: ErrorReport });

export function reportOf(error: unknown): ErrorReport {
  if (error instanceof FunctionError) return error.report;
  return error instanceof Error
    ? { errorType: error.name, errorMessage: error.message, trace: error.stack?.split('\n') }
    : { errorType: typeof error, errorMessage: String(error) };
}

export class FunctionError extends Error {
  constructor(readonly report: ErrorReport) {
    super(report.errorMessage);
    this.name = report.errorType;
  }
}
