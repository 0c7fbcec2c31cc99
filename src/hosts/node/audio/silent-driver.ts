import type { Driver, Now } from './driver.ts';

/** A delay shorter than this many seconds is made up by rendering faster. After a longer one, the time is skipped. */
const MAX_DELAY = 0.1;

/** Runs the engine in real time, with no device. */
export class SilentDriver implements Driver {
  readonly secondsPerFrame: number;
  dropouts = 0;
  private readonly blockSize: number;
  private readonly period: number;
  private readonly now: Now;
  private start: number;
  private frames = 0;

  /** `period` is a multiple of `blockSize`. */
  constructor(sampleRate: number, blockSize: number, period: number, now: Now) {
    this.secondsPerFrame = 1 / sampleRate;
    this.blockSize = blockSize;
    this.period = period;
    this.now = now;
    this.start = now();
  }

  get blockTime(): number {
    return this.start + this.frames * this.secondsPerFrame;
  }

  get wakeTime(): number {
    return this.blockTime;
  }

  demand(): number {
    const delay = this.now() - this.blockTime;
    if (delay < 0) return 0;
    if (delay > MAX_DELAY) {
      this.start += delay;
      this.dropouts++;
    }
    return this.period / this.blockSize;
  }

  /** There are no channels. */
  readInput(): void {}

  writeOutput(): void {
    this.frames += this.blockSize;
  }
}
