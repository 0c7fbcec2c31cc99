import { DeviceClock } from './device-clock.ts';
import type { Driver, Now } from './driver.ts';
import { FrameRing, type SharedFrameRing } from './frame-ring.ts';

/** The engine's end of a device: it renders whenever the ring has room. */
export class DeviceDriver implements Driver {
  /** The device rings the bell. */
  readonly wakeTime = Number.POSITIVE_INFINITY;
  private readonly ring: FrameRing;
  private readonly blockSize: number;
  private readonly clipLevel: number;
  private readonly now: Now;
  private readonly clock: DeviceClock;
  /** The ring's count of elapsed frames, without its wrapping. */
  private elapsed = 0;

  constructor(shared: SharedFrameRing, sampleRate: number, clipLevel: number, now: Now) {
    this.ring = new FrameRing(shared);
    this.blockSize = shared.blockSize;
    this.clipLevel = clipLevel;
    this.now = now;
    this.clock = new DeviceClock(sampleRate);
  }

  get secondsPerFrame(): number {
    return this.clock.secondsPerFrame;
  }

  get blockTime(): number {
    const ahead = (this.ring.nextFrame - this.elapsed) | 0;
    // The clock tells when the device took the period that ends at a frame. It takes that frame a period later.
    return this.clock.timeOf(this.elapsed + ahead + this.ring.period);
  }

  get dropouts(): number {
    return this.ring.dropouts + this.clock.slips;
  }

  demand(): number {
    this.elapsed += (this.ring.elapsed - this.elapsed) | 0;
    this.clock.observe(this.elapsed, this.elapsed > 0 ? this.ring.elapsedAt : this.now());
    return Math.max(0, Math.floor(this.ring.room / this.blockSize));
  }

  readInput(block: Float32Array): void {
    this.ring.readInput(block);
  }

  writeOutput(block: Float32Array): void {
    this.ring.writeOutput(block, this.clipLevel);
  }
}
