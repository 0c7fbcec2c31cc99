import { setImmediate } from 'node:timers/promises';
import type { BufferJobKinds } from '../../../../core/engine/buffer-jobs.ts';
import type { EngineOptions } from '../../../../core/engine/host.ts';
import type { Job, JobInput, JobResult } from '../../../../core/engine/jobs.ts';
import type { Restriction } from '../../files/confine.ts';
import { CompilerLink } from './compiler-link.ts';

const BUFFER_JOBS: Record<keyof BufferJobKinds, true> = {
  zeroSamples: true,
  copySamples: true,
  generate: true,
  openSound: true,
  readSound: true,
  createSound: true,
  writeSound: true,
  closeSound: true,
  severalBufferJobs: true,
};

/** A def that has a form can be played while a better one is made. */
const canWait = ({ kind, input }: Job): boolean =>
  kind === 'compileDef' && (input as JobInput<'compileDef'>).form !== 'quick';

/**
 * Gives each of a live engine's jobs to a thread. Buffers and sound files stay on this one, in short steps, and all
 * that may compile goes to another, so that neither the sockets nor a stream from disk wait for it.
 */
export class JobRouter {
  private readonly urgent: CompilerLink;
  private readonly background: CompilerLink;
  private readonly restriction: Restriction;
  private local: Promise<(job: Job) => Promise<JobResult>> | undefined;

  constructor({ restrictedPath }: Restriction) {
    this.restriction = { restrictedPath };
    this.urgent = new CompilerLink({ restrictedPath, isUrgent: true });
    this.background = new CompilerLink({ restrictedPath, isUrgent: false });
  }

  /** Has the compiler load its code now, for a job that the start will wait for. */
  spawn(): void {
    this.urgent.start();
  }

  /** Has the compiler warm up before a client needs it. */
  prepare(options: EngineOptions): void {
    if (!options.scored) this.urgent.warmUp(options);
  }

  async run(job: Job, options: EngineOptions): Promise<JobResult> {
    // A score has no clients, and its front end has warmed this thread up, or left its work here.
    if (!(options.scored || job.kind in BUFFER_JOBS))
      return (canWait(job) ? this.background : this.urgent).run(job, options);
    this.local ??= this.loadLocal(options);
    const runHere = await this.local;
    // Each job waits for a turn of the event loop, or a long run of them would keep the sockets unread.
    await setImmediate();
    return runHere(job);
  }

  async close(): Promise<void> {
    await Promise.all([this.urgent.close(), this.background.close()]);
  }

  private async loadLocal(options: EngineOptions): Promise<(job: Job) => Promise<JobResult>> {
    const [{ runJob }, { jobContext }] = await Promise.all([
      import('../../../../core/jobs/run.ts'),
      import('../../job-platform.ts'),
    ]);
    const context = jobContext(options, true, this.restriction);
    return (job) => runJob(job, context);
  }
}
