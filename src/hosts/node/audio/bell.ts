/** Wakes the engine's thread. It counts its rings, so that one that comes just before the sleep is not missed. */
export type Bell = Int32Array;

export function createBell(): Bell {
  return new Int32Array(new SharedArrayBuffer(4));
}

export function ringBell(bell: Bell): void {
  Atomics.add(bell, 0, 1);
  Atomics.notify(bell, 0);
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
