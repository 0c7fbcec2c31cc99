import { DeviceClock } from '../device-clock.ts';
import { type Driver, steadyNow } from '../driver.ts';
import { JackCycles } from './cycles.ts';
import type { SharedJack } from './shared.ts';
import { countOf } from './tally.ts';

/** The engine's end of JACK: it renders inside JACK's cycle, with nothing ahead. */
export class JackDriver implements Driver {
  readonly wakeTime = Number.POSITIVE_INFINITY;
  private readonly shared: SharedJack;
  private readonly cycles: JackCycles;
  private readonly clock: DeviceClock;
  /** The frames of all cycles before this one. */
  private elapsed = 0;

  /** `takeTurn` is called in each cycle, and must meet the demand. */
  constructor(shared: SharedJack, sampleRate: number, blockSize: number, clipLevel: number, takeTurn: () => void) {
    this.shared = shared;
    this.clock = new DeviceClock(sampleRate);
    this.cycles = new JackCycles(shared, blockSize, clipLevel, (frames) => {
      const { lateness } = this.cycles;
      this.clock.observe(this.elapsed, steadyNow() - lateness / sampleRate);
      takeTurn();
      this.elapsed += frames;
    });
  }

  get secondsPerFrame(): number {
    return this.clock.secondsPerFrame;
  }

  get blockTime(): number {
    return this.clock.timeOf(this.elapsed + this.cycles.blocks.position);
  }

  get dropouts(): number {
    return countOf(this.shared.xruns);
  }

  demand(): number {
    return this.cycles.blocks.needed;
  }

  readInput(block: Float32Array): void {
    this.cycles.blocks.readInput(block);
  }

  writeOutput(block: Float32Array): void {
    this.cycles.blocks.writeOutput(block);
  }
}
