import { Worker } from 'node:worker_threads';
import { messageOf } from '../../../../core/engine/errors.ts';
import type { Job, JobResult } from '../../../../core/engine/jobs.ts';
import type { JobContext } from '../../../../core/jobs/context.ts';
import type { Restriction } from '../../files/confine.ts';
import { inheritedFlags } from '../../threads/inherited-flags.ts';

/** A compiler thread's `workerData`. */
export interface CompilerSetup extends Restriction {
  readonly config: JobContext['config'];
  /** Whether clients wait for its work. If so it warms itself up, and if not it gives way to other threads. */
  readonly isUrgent: boolean;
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
    const script = new URL('compiler-thread.cjs', import.meta.url);
    const worker = new Worker(script, { workerData: this.setup, execArgv: inheritedFlags() });
    this.worker = worker;
    worker.on('message', (result: JobResult) => this.settle(result));
    worker.on('error', (error) => {
      if (this.worker === worker) this.worker = undefined;
      for (const id of this.pending.keys()) this.settle({ id, error: `the compiler failed: ${messageOf(error)}` });
    });
  }

  run(job: Job): Promise<JobResult> {
    clearTimeout(this.idleTimer);
    this.start();
    this.worker?.postMessage(job);
    return new Promise((resolve) => this.pending.set(job.id, resolve));
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.stop();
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
