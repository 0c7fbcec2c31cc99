import { bundleTime, SECONDS_TO_1970, TICKS_PER_SECOND } from '../../../core/osc/packet.ts';
import type { ClockReading } from '../messages.ts';

/** A browser renders in bursts, but none is this long. */
const STALL_SECONDS = 0.25;
/** The two clocks are compared over so many quanta, some ten seconds. */
const LONGEST_MEAN = 4000;

/** The engine's time is the context's, which stands still in a suspend. This relates it to the time of day. */
export class ContextClock {
  /** In seconds, where the last quantum ended. */
  private time = 0;
  /** A quantum may come before the news that the context runs again. */
  isSuspended = true;
  private lastWall = Number.NEGATIVE_INFINITY;
  /** The time of day less the context's, as a mean of so many readings. */
  private offset = 0;
  private readings = 0;

  setRunning(isRunning: boolean, time: number): void {
    this.isSuspended = !isRunning;
    this.time = Math.max(this.time, time);
    this.readings = 0;
  }

  /** False also while the node is left out of the graph. `wall` is in seconds since 1970. */
  isRunning(wall: number): boolean {
    return !this.isSuspended && wall - this.lastWall < STALL_SECONDS;
  }

  noteQuantum(end: number, wall: number): void {
    const error = wall - end - this.offset;
    this.readings = Math.abs(error) > STALL_SECONDS ? 1 : Math.min(this.readings + 1, LONGEST_MEAN);
    this.offset += error / this.readings;
    this.time = end;
    this.isSuspended = false;
    this.lastWall = wall;
  }

  read(wall: number): ClockReading {
    const isRunning = this.isRunning(wall) && this.readings > 0;
    return { time: isRunning ? wall - this.offset : this.time, wall, isRunning };
  }

  /** In ticks. A tag counts from 1900 or from the context's start: whichever puts it nearer to now. */
  timeOfBundle(bytes: Uint8Array, start: number, wall: number): number {
    const { time } = this.read(wall);
    const second = Math.floor(wall);
    const fromStart = bundleTime(bytes, start, 0);
    const fromNow = bundleTime(bytes, start, second + SECONDS_TO_1970) - (wall - second) * TICKS_PER_SECOND;
    const now = time * TICKS_PER_SECOND;
    return Math.abs(fromStart - now) <= Math.abs(fromNow) ? fromStart : now + fromNow;
  }
}
