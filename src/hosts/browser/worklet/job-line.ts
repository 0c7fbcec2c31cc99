import type { Program } from '../../../core/compiler/program.ts';
import { messageOf } from '../../../core/engine/errors.ts';
import type { Job, JobResult } from '../../../core/engine/jobs.ts';
import { KernelReceiver } from '../../../core/jobs/kernel-memo.ts';
import type { EngineForWorker, WorkerForEngine } from '../messages.ts';
import { Peer } from '../peer.ts';
import { withModules } from '../posted-modules.ts';

/** The engine's end of its line to one worker. What it sends waits in the port until that has started. */
export class JobLine {
  /** If not, the worker sends bytes, which this thread has to compile. */
  takesModules = false;
  private readonly worker: Peer<WorkerForEngine>;
  private readonly kernels = new KernelReceiver();
  private readonly finish: (result: JobResult) => void;

  constructor(port: MessagePort, finish: (result: JobResult) => void) {
    this.finish = finish;
    const own: EngineForWorker = {
      tryModule: (module) => {
        this.takesModules = module instanceof WebAssembly.Module;
      },
      takesModules: () => this.takesModules,
      finish: (result) => finish(this.kernels.restore(this.unpacked(result))),
    };
    this.worker = new Peer(port, own);
  }

  async compileEngine(): Promise<Record<string, Program>> {
    return this.unpacked(await this.worker.call('compileEngine'));
  }

  send(job: Job): void {
    try {
      this.worker.tell('run', job);
    } catch (error) {
      void Promise.resolve({ id: job.id, error: messageOf(error) }).then(this.finish);
    }
  }

  private unpacked<Value>(value: Value): Value {
    return this.takesModules ? value : withModules(value);
  }
}
