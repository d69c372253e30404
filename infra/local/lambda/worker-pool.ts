import pLimit, { type LimitFunction } from 'p-limit';
import { remember } from '../../../shared/domain/lists.ts';
import { FunctionWorker, type HostedFunction, type WorkerOptions } from './function-worker.ts';

export interface PoolSize {
  workersPerFunction: number;
  callsPerWorker: number;
}

/**
 * The workers that some functions share. Each function has its own queue, so none waits behind
 * another. A call's timeout starts when it leaves the queue.
 */
export class WorkerPool {
  private readonly workers = new Set<FunctionWorker>();
  private readonly queues = new Map<HostedFunction, LimitFunction>();
  private stopped = false;

  constructor(
    private readonly options: WorkerOptions,
    private readonly size: PoolSize,
  ) {}

  /** The signal withdraws a call that is still queued. As on Lambda, one that has begun runs on. */
  invoke(target: HostedFunction, event: string, signal?: AbortSignal): Promise<string> {
    const { workersPerFunction, callsPerWorker } = this.size;
    const inTurn = remember(this.queues, target, () => pLimit(workersPerFunction * callsPerWorker));
    return inTurn(() => {
      signal?.throwIfAborted();
      if (this.stopped) throw new Error('The local runtime has stopped');
      return (this.freeWorker() ?? this.startWorker(target)).invoke(target, event);
    });
  }

  interrupt(): Promise<void> {
    return terminate([...this.workers].filter(({ load }) => load > 0));
  }

  stop(): Promise<void> {
    this.stopped = true;
    return terminate([...this.workers]);
  }

  private freeWorker(): FunctionWorker | undefined {
    return [...this.workers].find(({ usable, load }) => usable && load < this.size.callsPerWorker);
  }

  private startWorker(first: HostedFunction): FunctionWorker {
    const worker = new FunctionWorker(this.options, first);
    this.workers.add(worker);
    void worker.exited.then(() => this.workers.delete(worker));
    return worker;
  }
}

async function terminate(workers: FunctionWorker[]): Promise<void> {
  for (const worker of workers) worker.terminate();
  await Promise.all(workers.map(({ exited }) => exited));
}
