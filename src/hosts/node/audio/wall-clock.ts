import type { Now } from './driver.ts';

/**
 * A smaller difference between the clocks means nothing. `Date.now` counts whole milliseconds, and on Windows it is set
 * each minute by a clock that ticks every 15.6 ms.
 */
const toleranceOf = (platform: string): number => (platform === 'win32' ? 0.018 : 0.002);

/** Relates the steady clock to the time of day, which clients' time tags use, and which can be set while we run. */
export class WallClock {
  /** Add this to a steady time to get seconds since 1970. */
  offset: number;
  private readonly steady: Now;
  private readonly wall: Now;
  private readonly tolerance = toleranceOf(process.platform);

  constructor(steady: Now, wall: Now, offset: number) {
    this.steady = steady;
    this.wall = wall;
    this.offset = offset;
  }

  /** Follows a change of the time of day. The readings on both sides tell one from a pause of this thread. */
  check(): void {
    const before = this.steady();
    const wall = this.wall();
    const after = this.steady();
    const expected = wall - this.offset;
    if (expected < before - this.tolerance || expected > after + this.tolerance)
      this.offset = wall - (before + after) / 2;
  }
}
