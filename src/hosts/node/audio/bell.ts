import { atPriorityOfWoken } from '../threads/priority.ts';

/** Wakes the engine's thread. It counts its rings, so that one that comes just before the sleep is not missed. */
export type Bell = Int32Array;

/** Beside the count: for how many more of JACK's cycles the engine dozes. */
const DOZE = 1;
/** And its real-time priority, or 0. */
const PRIORITY = 2;

export function createBell(): Bell {
  return new Int32Array(new SharedArrayBuffer(12));
}

export function ringBell(bell: Bell): void {
  Atomics.add(bell, 0, 1);
  rouse(bell);
  Atomics.notify(bell, 0);
}

/** Has the engine serve the next cycle, and wakes no thread before that. */
export function rouse(bell: Bell): void {
  Atomics.store(bell, DOZE, 0);
}

export function notePriority(bell: Bell, priority: number): void {
  Atomics.store(bell, PRIORITY, priority);
}

/** Rings after `post` has sent the engine a message. */
export function postAndRing(bell: Bell, post: () => void): void {
  atPriorityOfWoken(Atomics.load(bell, PRIORITY), () => {
    post();
    ringBell(bell);
  });
}

export function dozeCellOf(bell: Bell): Int32Array {
  return bell.subarray(DOZE, DOZE + 1);
}

export function ringCount(bell: Bell): number {
  return Atomics.load(bell, 0);
}

/** Resolves when the bell has rung more than `count` times. Meanwhile the thread's event loop runs. */
export async function bellRings(bell: Bell, count: number): Promise<void> {
  await Atomics.waitAsync(bell, 0, count).value;
}

/** Sleeps for `seconds`, or until the bell has rung more than `count` times. */
export function waitForBell(bell: Bell, count: number, seconds: number): void {
  Atomics.wait(bell, 0, count, seconds * 1000);
}
