import { MessageChannel, type MessagePort, type Worker } from 'node:worker_threads';
import { messageOf } from '../../../../core/engine/errors.ts';
import type { Job, JobResult } from '../../../../core/engine/jobs.ts';
import type { JobContext } from '../../../../core/jobs/context.ts';
import type { UserFile } from '../../../../ugens/user/file.ts';
import type { Bell } from '../../audio/bell.ts';
import type { Restriction } from '../../files/confine.ts';
import { startThread } from '../../threads/start-thread.ts';
import { userFiles } from '../../user-ugens/registry.ts';

type Config = JobContext['config'];

/** A compiler thread's `workerData`. */
export interface CompilerSetup extends Restriction {
  /** Whether clients wait for its work. If not, it runs at a low priority. */
  readonly isUrgent: boolean;
}

/** The settings come later than the setup, as the thread may start before the device has told its rate. */
export type CompilerOrder =
  | { readonly type: 'settings'; readonly config: Config; readonly files: readonly UserFile[] }
  | { readonly type: 'ugens'; readonly files: readonly UserFile[]; readonly id: number }
  | { readonly type: 'job'; readonly job: Job }
  | { readonly type: 'line'; readonly port: MessagePort; readonly bell: Bell }
  | { readonly type: 'warm up' };

/** Takes the engine's end of a direct line. */
export interface LineEnd {
  readonly bell: Bell;
  openLine(port: MessagePort): void;
  closeLine(error: string): void;
}

/** The thread that no client waits for gives its memory back after so long without work. */
const IDLE_MS = 30_000;

/** The main thread's end of a compiler thread. That starts with its first job, and again if a def has killed it. */
export class CompilerLink {
  private readonly setup: CompilerSetup;
  private readonly pending = new Map<number, (result: JobResult) => void>();
  private worker: Worker | undefined;
  private hasSettings = false;
  private engine: LineEnd | undefined;
  private idleTimer: NodeJS.Timeout | undefined;
  private isClosed = false;
  /** Jobs count up from 1. */
  private lastRenewal = 0;

  constructor(setup: CompilerSetup) {
    this.setup = setup;
  }

  start(): void {
    if (this.worker || this.isClosed) return;
    const worker = startThread('compiler-thread', this.setup);
    this.worker = worker;
    this.hasSettings = false;
    worker.on('message', (result: JobResult) => this.settle(result));
    worker.on('error', (cause) => {
      if (this.worker !== worker) return;
      const error = `the compiler failed: ${messageOf(cause)}`;
      this.worker = undefined;
      this.engine?.closeLine(error);
      for (const id of this.pending.keys()) this.settle({ id, error });
    });
  }

  /** From now on the engine has a line of its own to the thread, whenever that runs. */
  join(engine: LineEnd): void {
    this.engine = engine;
    if (this.worker && this.hasSettings) this.connect(engine);
  }

  warmUp(config: Config): void {
    this.wake(config);
    this.order({ type: 'warm up' });
  }

  run(job: Job, config: Config): Promise<JobResult> {
    this.wake(config);
    this.order({ type: 'job', job });
    return new Promise((resolve) => this.pending.set(job.id, resolve));
  }

  /** It waits for an answer, as the engine's jobs come by another port, and could overtake the order. */
  async renewUGens(): Promise<void> {
    if (!this.worker || !this.hasSettings) return;
    const id = --this.lastRenewal;
    clearTimeout(this.idleTimer);
    this.order({ type: 'ugens', files: userFiles(), id });
    await new Promise((resolve) => this.pending.set(id, resolve));
  }

  async close(): Promise<void> {
    this.isClosed = true;
    for (const id of this.pending.keys()) if (id < 0) this.settle({ id, output: undefined });
    await this.stop();
  }

  private wake(config: Config): void {
    clearTimeout(this.idleTimer);
    this.start();
    if (this.hasSettings) return;
    this.hasSettings = true;
    this.order({ type: 'settings', config, files: userFiles() });
    if (this.engine) this.connect(this.engine);
  }

  private connect(engine: LineEnd): void {
    const { port1, port2 } = new MessageChannel();
    this.order({ type: 'line', port: port1, bell: engine.bell }, [port1]);
    engine.openLine(port2);
  }

  private order(order: CompilerOrder, transfer: MessagePort[] = []): void {
    this.worker?.postMessage(order, transfer);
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
