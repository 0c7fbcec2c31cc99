// The engine's thread takes longest to start, so the launcher may start it before the command has loaded.
import type { Worker } from 'node:worker_threads';
import type { ThreadId } from './linux-scheduler.ts';
import { urgently } from './priority.ts';
import { startThread } from './start-thread.ts';

export interface EngineThread {
  readonly worker: Worker;
  /** The system's id for it, if it has one. */
  readonly threads: readonly ThreadId[];
  /** Resolves once its script has run. */
  readonly loaded: Promise<unknown>;
  readonly failure: Promise<never>;
}

/** The launcher and the command are separate scripts. */
const EARLY = Symbol.for('tssynth: the early engine thread');
const shared = globalThis as { [EARLY]?: EngineThread };

function start(): EngineThread {
  const threads: ThreadId[] = [];
  const worker = urgently(() => startThread('engine-thread'), threads);
  const failure = new Promise<never>((_resolve, reject) => worker.on('error', reject));
  failure.catch(() => {});
  const loaded = new Promise((resolve) => worker.once('message', resolve));
  return { worker, threads, loaded, failure };
}

/** If nobody takes the thread, it ends with the process. */
export function startEngineThreadEarly(): void {
  shared[EARLY] = start();
  shared[EARLY].worker.unref();
}

export function takeEngineThread(): EngineThread {
  const thread = shared[EARLY] ?? start();
  shared[EARLY] = undefined;
  thread.worker.ref();
  return thread;
}
