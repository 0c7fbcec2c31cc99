/** Readings are gathered for this many seconds, and the earliest is used: a reading can be late, but never early. */
const WINDOW = 0.25;

/** The fit covers about this many windows: enough to smooth to under a sample, and few enough to follow drift. */
const MEMORY = 240;

/** An error above this many seconds is a gap in the device's time, and is taken up at once. */
const DEFAULT_SLIP = 0.002;

/** No working device is further than this from its nominal rate. */
const MAX_DRIFT = 0.01;

/** Fits a line to readings of a device's frame count against the system's steady clock, in seconds. */
export class DeviceClock {
  /** How often the device has lost time. */
  slips = 0;
  secondsPerFrame: number;
  private readonly nominalSecondsPerFrame: number;
  private readonly slip: number;
  private anchorFrame = 0;
  private anchorTime = 0;
  private windows = 0;
  private leastError = Number.POSITIVE_INFINITY;
  private started = false;

  constructor(sampleRate: number, slip: number = DEFAULT_SLIP) {
    this.slip = slip;
    this.secondsPerFrame = this.nominalSecondsPerFrame = 1 / sampleRate;
  }

  timeOf(frame: number): number {
    return this.anchorTime + (frame - this.anchorFrame) * this.secondsPerFrame;
  }

  /** Notes that the device had reached `frame` by `time`. */
  observe(frame: number, time: number): void {
    if (!this.started) {
      this.started = frame > 0;
      this.anchorFrame = frame;
      this.anchorTime = time;
    }
    const error = time - this.timeOf(frame);
    this.leastError = Math.min(this.leastError, error);
    if ((frame - this.anchorFrame) * this.nominalSecondsPerFrame >= WINDOW) this.correct(frame);
  }

  /** One step of a recursive least-squares fit (an alpha-beta filter whose memory grows). */
  private correct(frame: number): void {
    const error = this.leastError;
    const span = frame - this.anchorFrame;
    this.anchorTime = this.timeOf(frame);
    this.anchorFrame = frame;
    this.leastError = Number.POSITIVE_INFINITY;
    if (this.windows === 0 || Math.abs(error) > this.slip) {
      if (this.windows > 0 && error > 0) this.slips++;
      this.windows ||= 1;
      this.anchorTime += error;
      return;
    }
    this.windows = Math.min(this.windows + 1, MEMORY);
    const n = this.windows;
    const nominal = this.nominalSecondsPerFrame;
    const slope = this.secondsPerFrame + (error * 6) / (n * (n + 1)) / span;
    this.anchorTime += (error * 2 * (2 * n - 1)) / (n * (n + 1));
    this.secondsPerFrame = Math.max(nominal * (1 - MAX_DRIFT), Math.min(nominal * (1 + MAX_DRIFT), slope));
  }
}
