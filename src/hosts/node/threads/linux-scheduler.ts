// Linux schedules each thread by itself, and Node has no calls for that. Elsewhere, without koffi, or without the right,
// these change nothing.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { attempt } from '../attempt.ts';
import { libc, type Native } from '../ffi.ts';

export type ThreadId = number;

const isLinux = process.platform === 'linux';

const Policy = { ordinary: 0, fifo: 1, roundRobin: 2 } as const;
const RESET_ON_FORK = 0x40000000;

/** In a thread's `stat`, counted from the field after its name. */
const POLICY_FIELD = 38;

let setScheduler: Native<[ThreadId, number, Int32Array], number> | undefined;

function schedule(thread: ThreadId, policy: number, priority: number): boolean {
  if (isLinux) setScheduler ??= attempt(() => libc('int sched_setscheduler(int, int, void *)'));
  return setScheduler?.(thread, policy, Int32Array.of(priority)) === 0;
}

/** The threads that it starts are ordinary ones. */
export function scheduleInRealTime(thread: ThreadId, priority: number): boolean {
  return schedule(thread, Policy.fifo | RESET_ON_FORK, priority);
}

export function scheduleAsOrdinary(thread: ThreadId): void {
  schedule(thread, Policy.ordinary, 0);
}

const readOf = (thread: ThreadId, file: string): string =>
  attempt(() => readFileSync(`/proc/self/task/${thread}/${file}`, 'utf8')) ?? '';

export function isRealTime(thread: ThreadId): boolean {
  const status = isLinux ? readOf(thread, 'stat') : '';
  const policy = Number(status.slice(status.lastIndexOf(')') + 2).split(' ')[POLICY_FIELD]);
  return policy === Policy.fifo || policy === Policy.roundRobin;
}

/** To the calls that schedule, this means the calling thread. */
export const THIS_THREAD: ThreadId = 0;

export function allThreads(): ThreadId[] {
  return isLinux ? (attempt(() => readdirSync('/proc/self/task').map(Number)) ?? []) : [];
}

/** Names the calling thread, and so the threads that it starts, unless they name themselves. */
export function nameThisThread(name: string): void {
  if (isLinux) attempt(() => writeFileSync('/proc/thread-self/comm', name));
}

export function threadsNamed(pattern: RegExp): ThreadId[] {
  return allThreads().filter((thread) => pattern.test(readOf(thread, 'comm')));
}
