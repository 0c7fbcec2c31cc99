import { setImmediate } from 'node:timers/promises';
import type { EngineOptions } from '../../../../core/engine/host.ts';
import type { Job, JobResult } from '../../../../core/engine/jobs.ts';
import { routeOf } from '../../../../core/jobs/routes.ts';
import type { Restriction } from '../../files/confine.ts';
import { catalogueWith } from '../../user-ugens/catalogue.ts';
import { tuneForBurst } from '../../v8-tuning.ts';
import { CompilerLink, type LineEnd } from './compiler-link.ts';

/** A client that loads samples as the server starts sends the next within this time. */
const CALM_MS = 150;

/** Gives each of a live engine's jobs to its thread. */
export class JobRouter {
  private readonly compilers: Record<'urgent' | 'background', CompilerLink>;
  private readonly restriction: Restriction;
  private warmUpTimer: NodeJS.Timeout | undefined;
  private local: Promise<(job: Job) => Promise<JobResult>> | undefined;

  constructor({ restrictedPath }: Restriction) {
    this.restriction = { restrictedPath };
    this.compilers = {
      urgent: new CompilerLink({ restrictedPath, isUrgent: true }),
      background: new CompilerLink({ restrictedPath, isUrgent: false }),
    };
  }

  /** Has the compiler load its code now, for a job that the start will wait for. */
  spawn(): void {
    this.compilers.urgent.start();
  }

  /** Joins the compiler to the engine, and has it warm up before a client needs it, but not while samples load. */
  prepare(options: EngineOptions, engine: LineEnd): void {
    if (options.scored) return;
    this.compilers.urgent.join(engine);
    this.warmUpTimer = setTimeout(() => {
      this.warmUpTimer = undefined;
      this.compilers.urgent.warmUp(options);
    }, CALM_MS).unref();
  }

  async run(job: Job, options: EngineOptions): Promise<JobResult> {
    const route = routeOf(job, options);
    if (route !== 'main') return this.compilers[route].run(job, options);
    this.warmUpTimer?.refresh();
    if (job.kind === 'severalBufferJobs') tuneForBurst();
    this.local ??= this.loadLocal(options);
    const runHere = await this.local;
    // Each job waits for a turn of the event loop, or a long run of them would keep the sockets unread.
    await setImmediate();
    return runHere(job);
  }

  /** Resolves once no job can get the user's UGens as they were. */
  async renewUGens(): Promise<void> {
    await Promise.all(Object.values(this.compilers).map((compiler) => compiler.renewUGens()));
  }

  async close(): Promise<void> {
    await Promise.all(Object.values(this.compilers).map((compiler) => compiler.close()));
  }

  private async loadLocal(options: EngineOptions): Promise<(job: Job) => Promise<JobResult>> {
    const [{ runJob }, { jobContext }] = await Promise.all([
      import('../../../../core/jobs/run.ts'),
      import('../../job-platform.ts'),
    ]);
    const context = jobContext(options, true, this.restriction);
    return (job) => runJob(job, { ...context, catalogue: catalogueWith() });
  }
}
