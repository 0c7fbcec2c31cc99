import { SECONDS_TO_1970 } from '../../../core/osc/packet.ts';
import { after } from '../../globals.ts';
import type { Clock } from './host.ts';

/** In seconds. */
type Now = () => number;

/** Relates the steady clock to the time of day, which clients' time tags use, and which can be set while we run. */
export class WallClock {
  /** Add this to a steady time to get seconds since 1970. */
  offset: number;
  private readonly steady: Now;
  private readonly wall: Now;
  /** A smaller difference between the clocks means nothing. */
  private readonly tolerance: number;

  constructor(steady: Now, wall: Now, offset: number, tolerance: number) {
    this.steady = steady;
    this.wall = wall;
    this.offset = offset;
    this.tolerance = tolerance;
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

/** For a server whose time tags are the time of day. */
export function systemClock(now: Now, wall: WallClock): Clock {
  return {
    now,
    after,
    tagOf(reading) {
      wall.check();
      return reading + wall.offset + SECONDS_TO_1970;
    },
  };
}
