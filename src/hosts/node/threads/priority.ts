// Which thread gets a core first: those that carry sound, then the sockets, and last what nobody waits for.
import { availableParallelism, getPriority, setPriority } from 'node:os';
import { attempt } from '../attempt.ts';
import {
  allThreads,
  isRealTime,
  scheduleAsOrdinary,
  scheduleInRealTime,
  THIS_THREAD,
  type ThreadId,
} from './linux-scheduler.ts';

const Nice = { audio: -11, background: 10 } as const;
/** What JACK gives its clients, unless it is told otherwise. */
const REAL_TIME_PRIORITY = 5;

/** Only there does a priority belong to the thread. */
const isLinux = process.platform === 'linux';

/**
 * Runs `work` ahead of ordinary programs, and adds the threads that it starts to `started`. They keep that priority.
 * Audio users are often allowed it; others run at their usual one.
 */
export function urgently<Result>(work: () => Result, started: ThreadId[] = []): Result {
  const [usual, before] = [getPriority(), allThreads()];
  raiseThisThread();
  try {
    return work();
  } finally {
    if (getPriority() !== usual) setPriority(usual);
    started.push(...allThreads().filter((thread) => !before.includes(thread)));
  }
}

export function raiseThisThread(): void {
  if (isLinux && getPriority() > Nice.audio) attempt(() => setPriority(Nice.audio));
}

export function lowerThisThread(): void {
  if (isLinux) attempt(() => setPriority(Nice.background));
}

/**
 * For the threads that a device waits for. An ordinary one, whatever its priority, can be kept waiting for a tick of
 * the scheduler, which is most of a period.
 */
export function carryInRealTime(threads: readonly ThreadId[]): void {
  for (const thread of threads) if (!isRealTime(thread)) scheduleInRealTime(thread, REAL_TIME_PRIORITY);
}

/**
 * An overloaded engine keeps a core for good, so there must be another. It stays below the thread that it serves. This
 * gives its priority, or 0.
 */
export function renderInRealTime(engine: readonly ThreadId[], devicePriority: number = REAL_TIME_PRIORITY): number {
  const priority = Math.max(1, devicePriority - 1);
  return availableParallelism() > 1 && engine.every((thread) => scheduleInRealTime(thread, priority)) ? priority : 0;
}

/**
 * Node wakes a thread while it holds a lock that the thread then needs. A real-time one would take this one's core at
 * once, and wait for that lock until this one's next turn.
 */
export function atPriorityOfWoken(priority: number, wake: () => void): void {
  const isRaised = priority > 0 && scheduleInRealTime(THIS_THREAD, priority);
  try {
    wake();
  } finally {
    if (isRaised) scheduleAsOrdinary(THIS_THREAD);
  }
}

/**
 * sclang starts a server from a real-time thread, and every thread of ours would inherit that. Compiling and rendering
 * would then stop the rest of the machine, sclang included.
 */
export function dropInheritedRealTime(): void {
  if (isRealTime(process.pid)) allThreads().forEach(scheduleAsOrdinary);
}
