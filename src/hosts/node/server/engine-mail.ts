import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import type { EngineOptions } from '../../../core/engine/host.ts';
import type { Job, JobResult } from '../../../core/engine/jobs.ts';
import { routeOf } from '../../../core/jobs/routes.ts';
import { type Bell, ringCount } from '../audio/bell.ts';
import { DirectLine } from './jobs/direct-line.ts';
import type { EngineMessage, News } from './messages.ts';

/** The engine's end of all that is posted, and not passed in a ring: jobs, their results, and news of the device. */
export class EngineMail {
  private readonly port: MessagePort;
  private readonly bell: Bell;
  private readonly options: EngineOptions;
  private readonly deliver: (news: News) => void;
  private line: DirectLine | undefined;
  private answeredRings = 0;
  private awaited = 0;

  constructor(port: MessagePort, bell: Bell, options: EngineOptions, deliver: (news: News) => void) {
    this.port = port;
    this.bell = bell;
    this.options = options;
    this.deliver = deliver;
  }

  /** Whether the bell has rung since `take`. */
  get hasRung(): boolean {
    return ringCount(this.bell) !== this.answeredRings;
  }

  /** Whether a result is on its way on this thread, and needs its event loop. */
  get isAwaiting(): boolean {
    return this.awaited > 0;
  }

  startJob(job: Job): void {
    if (this.line && routeOf(job, this.options) === 'urgent') this.line.send(job);
    else this.port.postMessage(job);
  }

  awaitResult(pending: Promise<JobResult>): void {
    this.awaited++;
    void pending.then((result) => {
      this.awaited--;
      this.deliverResult(result);
    });
  }

  take(): void {
    this.answeredRings = ringCount(this.bell);
    for (let posted = receiveMessageOnPort(this.port); posted; posted = receiveMessageOnPort(this.port)) {
      this.open(posted.message);
    }
    for (let result = this.line?.receive(); result; result = this.line?.receive()) this.deliverResult(result);
  }

  private open(message: EngineMessage): void {
    if (message.type === 'line') {
      this.line = new DirectLine(message.port);
    } else if (message.type === 'line closed') {
      const results = this.line?.close(message.error) ?? [];
      this.line = undefined;
      for (const result of results) this.deliverResult(result);
    } else {
      this.deliver(message);
    }
  }

  private deliverResult(result: JobResult): void {
    this.deliver({ type: 'result', result });
  }
}
