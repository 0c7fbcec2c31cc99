import { spawn } from 'node:child_process';
import { readdirSync, readFileSync, readlinkSync, writeFileSync } from 'node:fs';
import { availableParallelism, getPriority, setPriority } from 'node:os';
import path from 'node:path';
import { attempt } from '../cache-folder.ts';

const AUDIO_PRIORITY = -11;

/**
 * Runs `work` ahead of ordinary programs. On Linux a priority belongs to the thread, and the threads that `work` starts
 * keep it. Audio users are often allowed this one; others run at their usual priority.
 */
export function urgently<Result>(work: () => Result): Result {
  const usual = getPriority();
  if (process.platform !== 'linux' || usual <= AUDIO_PRIORITY) return work();
  try {
    setPriority(AUDIO_PRIORITY);
  } catch {
    return work();
  }
  try {
    return work();
  } finally {
    setPriority(usual);
  }
}

/** What JACK gives its clients, unless it is told otherwise. */
const REAL_TIME_PRIORITY = 5;

/** Linux's ids of this process's threads. Elsewhere there are none. */
function threadIds(): string[] {
  try {
    return readdirSync('/proc/self/task');
  } catch {
    return [];
  }
}

/** As `urgently`, and adds the ids of the threads that `work` starts to `threads`. */
export function startingThreads<Result>(threads: string[], work: () => Result): Result {
  const before = threadIds();
  const result = urgently(work);
  threads.push(...threadIds().filter((id) => !before.includes(id)));
  return result;
}

/** Raises the calling thread for good, where that is allowed, and gives its id if it has one. */
export function raiseThisThread(): string[] {
  try {
    const id = path.basename(readlinkSync('/proc/thread-self'));
    if (urgently(getPriority) < getPriority()) setPriority(AUDIO_PRIORITY);
    return [id];
  } catch {
    return [];
  }
}

/** On Linux, names the calling thread, and so the threads that it starts, unless they name themselves. */
export function nameThisThread(name: string): void {
  if (process.platform === 'linux') attempt(() => writeFileSync('/proc/thread-self/comm', name));
}

export function threadsNamed(pattern: RegExp): string[] {
  return threadIds().filter((id) =>
    pattern.test(attempt(() => readFileSync(`/proc/self/task/${id}/comm`, 'utf8')) ?? ''),
  );
}

/** Takes the device's threads, then the engine's. Node has no call for this, and `chrt` has. */
const REAL_TIME_SCRIPT = `
for id in $1; do
  case $(chrt -p $id) in
    *SCHED_FIFO* | *SCHED_RR*) engine=$2 ;;
    *) chrt -f -p ${REAL_TIME_PRIORITY} $id || exit ;;
  esac
done
for id in $engine; do chrt -f --reset-on-fork -p ${REAL_TIME_PRIORITY - 1} $id; done`;

/**
 * Asks for real-time scheduling: an ordinary thread, whatever its priority, can be kept waiting for a tick of the
 * scheduler, which is most of a period. The engine can keep a core for good, so it only gets that if the device's own
 * thread had it, as under a real-time JACK, and if there is another core.
 */
export function requestRealTime(device: readonly string[], engine: readonly string[]): void {
  if (device.length === 0) return;
  const lists = [device, availableParallelism() > 1 ? engine : []].map((ids) => ids.join(' '));
  spawn('sh', ['-c', REAL_TIME_SCRIPT, 'sh', ...lists], { stdio: 'ignore' })
    .on('error', () => {})
    .unref();
}
