import { performance } from 'node:perf_hooks';

/** Paces the engine's thread, and carries its sound. Times are seconds on the system's steady clock. */
export interface Driver {
  /** The true length of a frame, which drifts with the device. */
  readonly secondsPerFrame: number;
  /** When the next block will sound. */
  readonly blockTime: number;
  /** When to ask for the demand again, unless the bell rings first. */
  readonly wakeTime: number;
  readonly dropouts: number;
  /** How many blocks to render now. */
  demand(): number;
  /** Blocks hold their channels one after another. */
  readInput(block: Float32Array): void;
  writeOutput(block: Float32Array): void;
  /** A cheaper way to pass a block of silence that needs no input. It returns false if it cannot now. */
  skipBlock?(): boolean;
}

/** Reads the system's steady clock. Tests put a simulated one in its place. */
export type Now = () => number;

/** Makes the readings the same on every thread. */
const origin = Number(process.hrtime.bigint()) / 1e9 - performance.now() / 1000;

export const steadyNow: Now = () => origin + performance.now() / 1000;

/** Keeps a reading in a field. V8 would put one that is returned or passed on its heap. */
export class SteadyReading {
  seconds = 0;

  take(): void {
    this.seconds = origin + performance.now() / 1000;
  }
}

/** The time of day at which the steady clock read 0, in seconds since 1970, unless it has been set since. */
export const steadyEpoch: number = performance.timeOrigin / 1000 - origin;
