import { CommandError, messageOf } from './errors.ts';
import type { EngineHost } from './host.ts';
import type { JobResult, Task } from './jobs.ts';
import { LIMITS } from './limits.ts';

interface Queued {
  readonly task: Task;
  readonly bytes: number;
  next: Queued | undefined;
}

function resultOf(id: number, pending: Promise<unknown>): Promise<JobResult> {
  return pending.then(
    (output) => ({ id, output }),
    (error) => ({ id, error: messageOf(error) }),
  );
}

/** Runs tasks, resuming each when the job that it waits for is done. A task must catch its own errors. */
export class Tasks {
  /** How many have been added to the queue since the start. */
  everQueued = 0;
  private readonly host: EngineHost;
  private readonly waiting = new Map<number, Task>();
  private readonly standing = new Set<Task>();
  private lastJob = 0;
  private first: Queued | undefined;
  private last: Queued | undefined;
  private firstHasStarted = false;
  private queuedCount = 0;
  private queuedBytes = 0;

  constructor(host: EngineHost) {
    this.host = host;
  }

  /** Whether an asynchronous command is unfinished. */
  get queued(): boolean {
    return this.first !== undefined;
  }

  /** Whether an asynchronous command has yet to start. */
  get hasUnstarted(): boolean {
    return this.queuedCount > (this.firstHasStarted ? 1 : 0);
  }

  /** How many asynchronous commands are unfinished. */
  get queueLength(): number {
    return this.queuedCount;
  }

  /** Whether any task is unfinished, queued or not, but for the standing ones. */
  get busy(): boolean {
    return this.queued || this.waiting.size > this.standing.size;
  }

  /** Adds a task that starts when all those queued before it have finished. It holds on to `bytes` of memory. */
  enqueue(task: Task, bytes: number): void {
    if (this.queuedCount >= LIMITS.pendingCommands || this.queuedBytes + bytes > LIMITS.pendingBytes) {
      throw new CommandError(
        `too many asynchronous commands are waiting (the limit is ${LIMITS.pendingCommands}, or ${LIMITS.pendingBytes} bytes)`,
      );
    }
    const entry: Queued = { task, bytes, next: undefined };
    if (this.last) this.last.next = entry;
    else this.first = entry;
    this.last = entry;
    this.everQueued++;
    this.queuedCount++;
    this.queuedBytes += bytes;
  }

  /** Starts a task at once, outside the queue: for work, such as streaming, that must not wait behind commands. */
  spawn(task: Task): void {
    this.proceed(task, task.next());
  }

  /** Starts a task that may never finish, and that nothing should wait for. */
  spawnStanding(task: Task): void {
    this.standing.add(task);
    this.spawn(task);
  }

  /** Runs queued tasks until one waits for a job. */
  pump(): void {
    while (this.first && !this.firstHasStarted) {
      this.firstHasStarted = true;
      this.spawn(this.first.task);
    }
  }

  finishJob(result: JobResult): void {
    const task = this.waiting.get(result.id);
    if (!task) return;
    this.waiting.delete(result.id);
    this.proceed(task, 'error' in result ? task.throw(new CommandError(result.error)) : task.next(result.output));
  }

  private proceed(task: Task, step: ReturnType<Task['next']>): void {
    if (!step.done) {
      this.waiting.set(++this.lastJob, task);
      const id = this.lastJob;
      if (!(step.value instanceof Promise)) this.host.startJob({ id, ...step.value });
      else this.host.awaitResult(resultOf(id, step.value));
    } else if (task === this.first?.task) {
      this.queuedCount--;
      this.queuedBytes -= this.first.bytes;
      this.first = this.first.next;
      if (!this.first) this.last = undefined;
      this.firstHasStarted = false;
    } else {
      this.standing.delete(task);
    }
  }
}
