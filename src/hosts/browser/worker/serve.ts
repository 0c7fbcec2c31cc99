// Does the jobs of one route for a live engine.
import { createEngine } from '../../../core/commands/index.ts';
import type { KeepProgram, Program } from '../../../core/compiler/program.ts';
import type { Filled } from '../../../core/engine/buffer-jobs.ts';
import { messageOf } from '../../../core/engine/errors.ts';
import type { EngineHost } from '../../../core/engine/host.ts';
import type { Job, JobResult } from '../../../core/engine/jobs.ts';
import type { JobContext } from '../../../core/jobs/context.ts';
import { programKeeper } from '../../../core/jobs/kept-programs.ts';
import { KernelSender } from '../../../core/jobs/kernel-memo.ts';
import { runJob } from '../../../core/jobs/run.ts';
import { warmUp } from '../../../core/jobs/warm-up.ts';
import type { EngineForWorker, PageForWorker, ServeOrder, WorkerForEngine, WorkerSide } from '../messages.ts';
import { moving, Peer } from '../peer.ts';
import { withoutModules } from '../posted-modules.ts';
import { catalogueWith, enginePlatform, jobPlatform } from './platform.ts';
import { storageOf } from './storage.ts';

export type Service = Pick<WorkerSide, 'setFile' | 'closeFiles' | 'setUGens'>;

/** A client's next job likely comes within this time of its last. */
const BURST_GAP_MS = 100;
const EMPTY_MODULE = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0);

/** The buffers that a job has filled, unless they are the engine's own memory. */
function copiesIn(result: JobResult): ArrayBuffer[] {
  const output = 'output' in result ? result.output : undefined;
  if (Array.isArray(output)) return output.flatMap((each) => (typeof each === 'object' ? copiesIn(each) : []));
  const buffer = (output as Partial<Filled> | undefined)?.samples?.buffer;
  return buffer instanceof ArrayBuffer ? [buffer] : [];
}

/** A live engine asks for all its own code as it is made, so this makes one that never runs. */
function compileEngine({ options }: ServeOrder, { platform, catalogue }: JobContext): Record<string, Program> {
  const programs: Record<string, Program> = {};
  const keepProgram: KeepProgram = (name, ...rest) => {
    programs[name] = programKeeper(platform.cache)(name, ...rest);
    return programs[name];
  };
  createEngine(options, { platform: enginePlatform(() => {}), catalogue, keepProgram } as EngineHost);
  return programs;
}

export async function serve(order: ServeOrder, keepFile: PageForWorker['keepFile']): Promise<Service> {
  let kept: Promise<void> | undefined;
  const storage = storageOf(order, (path, file) => (kept = keepFile(path, file)));
  const platform = await jobPlatform(storage);
  let context: JobContext = { config: order.options, realTime: true, catalogue: catalogueWith(order.ugens), platform };
  const kernels = new KernelSender();
  let [running, lastJobEnd] = [0, 0];

  async function run(job: Job): Promise<void> {
    running++;
    const keptBefore = kept;
    const result = await runJob(job, context);
    // After /done, a text that another worker compiles finds the file.
    if (kept !== keptBefore) await kept?.catch(() => {});
    const packed = await pack;
    running--;
    lastJobEnd = platform.now();
    try {
      kernels.send(result, (abridged) => engine.tell('finish', moving(packed(abridged), copiesIn(abridged))));
    } catch (error) {
      engine.tell('finish', { id: job.id, error: messageOf(error) });
    }
  }

  async function afterBurst(): Promise<void> {
    await platform.pause();
    while (running > 0 || platform.now() - lastJobEnd < BURST_GAP_MS) await platform.pause(BURST_GAP_MS);
  }

  const own: WorkerForEngine = {
    run,
    async compileEngine() {
      const programs = (await pack)(compileEngine(order, context));
      lastJobEnd = platform.now();
      // A rehearsal that cannot load only costs the first def some time.
      warmUp(context, afterBurst).catch(() => {});
      return programs;
    },
  };
  const engine = new Peer<EngineForWorker>(order.port, own);
  // It may be refused here, or be lost on its way and never answered.
  engine.call('tryModule', new WebAssembly.Module(EMPTY_MODULE)).catch(() => {});
  const pack = engine.call('takesModules').then((does) => (does ? <Value>(value: Value) => value : withoutModules));

  return {
    setFile: storage.set,
    async closeFiles() {
      storage.closeAll();
      await kept;
    },
    setUGens(files) {
      context = { ...context, catalogue: catalogueWith(files) };
    },
  };
}
