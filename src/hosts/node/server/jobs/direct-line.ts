import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import type { Job, JobResult } from '../../../../core/engine/jobs.ts';
import { KernelReceiver } from '../../../../core/jobs/kernel-memo.ts';

/** The engine's end of a line to the urgent compiler. A stop at the main thread each way would take a millisecond. */
export class DirectLine {
  private readonly port: MessagePort;
  private readonly kernels = new KernelReceiver();
  private readonly pending = new Set<number>();

  constructor(port: MessagePort) {
    this.port = port;
  }

  send(job: Job): void {
    this.port.postMessage(job);
    this.pending.add(job.id);
  }

  /** The compiler rings the engine's bell for each. */
  receive(): JobResult | undefined {
    const posted = this.pending.size > 0 ? receiveMessageOnPort(this.port) : undefined;
    if (!posted) return undefined;
    this.pending.delete(posted.message.id);
    return this.kernels.restore(posted.message);
  }

  /** Once the compiler has died: a result for each job that it was given. */
  close(error: string): JobResult[] {
    const results: JobResult[] = [];
    for (let result = this.receive(); result; result = this.receive()) results.push(result);
    this.port.close();
    return [...results, ...Array.from(this.pending, (id) => ({ id, error }))];
  }
}
