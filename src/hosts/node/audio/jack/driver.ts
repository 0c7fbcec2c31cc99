import { type Bell, dozeCellOf, notePriority } from '../bell.ts';
import { DeviceClock } from '../device-clock.ts';
import { type Driver, SteadyReading } from '../driver.ts';
import { JackCycles } from './cycles.ts';
import type { SharedJack } from './shared.ts';
import { countOf } from './tally.ts';

/** JACK tells when each cycle began, so even this many seconds are a gap in its time, and no jitter. */
const SLIP = 0.0003;

/** The clock needs a few readings in each of its windows. */
const DOZE_SECONDS = 0.06;

/** The engine's end of JACK: it renders inside JACK's cycle, with nothing ahead. */
export class JackDriver implements Driver {
  readonly wakeTime = Number.POSITIVE_INFINITY;
  /** A field, as V8 would put what a getter returns on its heap. */
  blockTime = 0;
  private readonly shared: SharedJack;
  private readonly cycles: JackCycles;
  private readonly clock: DeviceClock;
  private readonly dozeCell: Int32Array;
  private readonly dozeFrames: number;
  private hasDozed = false;
  private readonly now = new SteadyReading();
  /** The frames since the first cycle. */
  private elapsed = 0;
  /** JACK's count for them, which wraps. */
  private firstFrame = 0;
  private lastPeriod = 0;
  /** How often cycles went by without us. PipeWire does not tell of each. */
  private skips = 0;

  /** `takeTurn` is called in each cycle, and must meet the demand. */
  constructor(
    shared: SharedJack,
    sampleRate: number,
    blockSize: number,
    clipLevel: number,
    bell: Bell,
    takeTurn: () => void,
  ) {
    this.shared = shared;
    this.clock = new DeviceClock(sampleRate, SLIP);
    this.dozeCell = dozeCellOf(bell);
    this.dozeFrames = Math.round(DOZE_SECONDS * sampleRate);
    const serve = (frames: number): void => {
      const { firstFrame, lateness } = this.cycles;
      const step = (firstFrame - this.firstFrame) | 0;
      // PipeWire's count jumps when another card takes the lead.
      this.elapsed += this.lastPeriod > 0 && step > 0 && step < sampleRate ? step : this.lastPeriod;
      if (this.lastPeriod > 0 && step >= this.lastPeriod + frames && !this.hasDozed) this.skips++;
      this.hasDozed = false;
      this.firstFrame = firstFrame;
      this.lastPeriod = frames;
      this.now.take();
      this.clock.observe(this.elapsed, this.now.seconds - lateness / sampleRate);
      this.timeNextBlock();
      takeTurn();
    };
    this.cycles = new JackCycles(shared, blockSize, clipLevel, serve, this.dozeCell);
    notePriority(bell, this.cycles.priority);
  }

  get secondsPerFrame(): number {
    return this.clock.secondsPerFrame;
  }

  get dropouts(): number {
    return Math.max(countOf(this.shared.xruns), this.skips);
  }

  demand(): number {
    return this.cycles.blocks.needed;
  }

  readInput(block: Float32Array): void {
    this.cycles.blocks.readInput(block);
  }

  writeOutput(block: Float32Array): void {
    this.cycles.blocks.writeOutput(block);
    this.timeNextBlock();
  }

  skipBlock(): boolean {
    if (!this.cycles.blocks.skip()) return false;
    this.timeNextBlock();
    return true;
  }

  /** In a cycle, after some that were silent: lets the next few go by, unless the bell rouses it. */
  doze(): void {
    this.hasDozed = true;
    Atomics.store(this.dozeCell, 0, this.dozeFrames / this.lastPeriod);
  }

  private timeNextBlock(): void {
    this.blockTime = this.clock.timeOf(this.elapsed + this.cycles.blocks.position);
  }
}
