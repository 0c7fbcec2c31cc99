import type { Worker } from 'node:worker_threads';
import { messageOf } from '../../../../core/engine/errors.ts';
import type { Job, JobResult } from '../../../../core/engine/jobs.ts';
import type { JobContext } from '../../../../core/jobs/context.ts';
import type { Restriction } from '../../files/confine.ts';
import { startThread } from '../../threads/start-thread.ts';

/** A compiler thread's `workerData`. */
export interface CompilerSetup extends Restriction {
  /** Whether clients wait for its work. If not, it gives way to other threads. */
  readonly isUrgent: boolean;
}

/** The settings come with each, as the thread may start before the device has told its rate. */
export interface CompilerOrder {
  readonly config: JobContext['config'];
  readonly work: Job | 'warm up';
}

/** The thread that no client waits for gives its memory back after so long without work. */
const IDLE_MS = 30_000;

/** The main thread's end of a compiler thread. That starts with its first job, and again if a def has killed it. */
export class CompilerLink {
  private readonly setup: CompilerSetup;
  private readonly pending = new Map<number, (result: JobResult) => void>();
  private worker: Worker | undefined;
  private idleTimer: NodeJS.Timeout | undefined;
  private isClosed = false;

  constructor(setup: CompilerSetup) {
    this.setup = setup;
  }

  start(): void {
    if (this.worker || this.isClosed) return;
    const worker = startThread('compiler-thread', this.setup);
    this.worker = worker;
    worker.on('message', (result: JobResult) => this.settle(result));
    worker.on('error', (error) => {
      if (this.worker === worker) this.worker = undefined;
      for (const id of this.pending.keys()) this.settle({ id, error: `the compiler failed: ${messageOf(error)}` });
    });
  }

  warmUp(config: JobContext['config']): void {
    this.order({ config, work: 'warm up' });
  }

  run(job: Job, config: JobContext['config']): Promise<JobResult> {
    this.order({ config, work: job });
    return new Promise((resolve) => this.pending.set(job.id, resolve));
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.stop();
  }

  private order(order: CompilerOrder): void {
    clearTimeout(this.idleTimer);
    this.start();
    this.worker?.postMessage(order);
  }

  private async stop(): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    clearTimeout(this.idleTimer);
    await worker?.terminate();
  }

  private settle(result: JobResult): void {
    this.pending.get(result.id)?.(result);
    this.pending.delete(result.id);
    if (!this.setup.isUrgent && this.pending.size === 0)
      this.idleTimer = setTimeout(() => this.stop(), IDLE_MS).unref();
  }
}
