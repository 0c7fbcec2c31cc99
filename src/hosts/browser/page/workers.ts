import type { PageForWorker, WorkerSide } from '../messages.ts';
import { Peer } from '../peer.ts';
import { BLOCKED, locatePart } from './parts.ts';

export type Listener = Partial<Omit<PageForWorker, 'locatePart'>>;

export class PageWorker {
  readonly peer: Peer<WorkerSide>;
  listener: Listener = {};
  private readonly worker: Worker;

  static async start(): Promise<PageWorker> {
    return new PageWorker(await locatePart('worker'));
  }

  private constructor(url: string) {
    this.worker = new Worker(url, { type: 'module', name: 'tssynth' });
    const own: PageForWorker = {
      locatePart,
      log: (line) => this.listener.log?.(line),
      take: async (stretch) => this.listener.take?.(stretch),
      keepFile: async (path, file) => this.listener.keepFile?.(path, file),
    };
    this.peer = new Peer(this.worker, own);
    this.worker.onerror = ({ message }) => this.end(new Error(`a worker failed: ${message ?? BLOCKED}`));
  }

  /** Its calls reject with `reason`. */
  end(reason: unknown = new Error('the worker has ended')): void {
    this.worker.terminate();
    this.peer.fail(reason);
  }
}

/** A worker that has had nothing to do for so long is ended. The next task would find it warm. */
const KEPT_MS = 30_000;
/** More tasks than there are cores wait their turn, as each worker has an engine's memory. */
const MOST_AT_ONCE = Math.min(globalThis.navigator?.hardwareConcurrency ?? 2, 8);

const idle = new Map<PageWorker, ReturnType<typeof setTimeout>>();
const queue: (() => void)[] = [];
let busy = 0;

function borrow(): PageWorker | Promise<PageWorker> {
  for (const [worker, timer] of idle) {
    clearTimeout(timer);
    idle.delete(worker);
    return worker;
  }
  return PageWorker.start();
}

function giveBack(worker: PageWorker): void {
  const retire = (): void => {
    idle.delete(worker);
    worker.end();
  };
  worker.listener = {};
  if (worker.peer.hasFailed) worker.end();
  else idle.set(worker, setTimeout(retire, KEPT_MS));
}

type Task<Result> = (worker: Peer<WorkerSide>) => Promise<Result>;

/** Has a worker to itself for the task. The signal ends both at once. */
export async function inWorker<Result>(task: Task<Result>, listener: Listener, signal?: AbortSignal): Promise<Result> {
  signal?.throwIfAborted();
  const worker = await borrow();
  const abort = (): void => worker.end(signal?.reason);
  worker.listener = listener;
  signal?.addEventListener('abort', abort);
  try {
    signal?.throwIfAborted();
    return await task(worker.peer);
  } finally {
    signal?.removeEventListener('abort', abort);
    giveBack(worker);
  }
}

/** As `inWorker`, for a task that keeps a core busy. */
export async function inTurn<Result>(
  task: Task<Result>,
  listener: Listener = {},
  signal?: AbortSignal,
): Promise<Result> {
  signal?.throwIfAborted();
  if (busy < MOST_AT_ONCE) busy++;
  else {
    await new Promise<void>((resolve, reject) => {
      queue.push(resolve);
      signal?.addEventListener('abort', () => {
        if (queue.includes(resolve)) queue.splice(queue.indexOf(resolve), 1);
        reject(signal.reason);
      });
    });
  }
  try {
    return await inWorker(task, listener, signal);
  } finally {
    const next = queue.shift();
    if (next) next();
    else busy--;
  }
}
