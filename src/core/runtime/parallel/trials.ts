import type { Now } from '../stopwatch.ts';

/** The first blocks of a lap are not timed: the synths have yet to move to their cores' caches. */
const LAP = { blocks: 64, untimed: 8 };
/** The laps between two trials. */
const STAY = { shortest: 2, afterCloseCall: 8, longest: 32 };
/** Trials of the slower way may waste about this part of the time. */
const ALLOWANCE = 0.02;
/** Sharing keeps more cores busy, so it has to take less than this part of the time. */
const WORTHWHILE = 0.93;
/** A block that seems to take so many times as long has waited for something else, such as the compiler. */
const OUTLIER = 16;

/**
 * Whether sharing blocks pays depends on the machine as much as on the synths. Offline, where blocks follow each other
 * with no pause, this times both ways now and then, and keeps to the quicker.
 */
export class Trials {
  private readonly now: Now;
  private isAlone = false;
  private isTrying = false;
  private stay = STAY.shortest;
  private lapsLeft = STAY.shortest;
  private block = 0;
  private began = 0;
  private milliseconds = 0;
  private cost = 0;
  /** The last lap's milliseconds for each unit of cost. */
  private pace = Number.POSITIVE_INFINITY;

  constructor(now: Now) {
    this.now = now;
  }

  /** Call it as each block begins, with the block's cost. Returns whether the engine is to render it alone. */
  prefersAlone(cost: number): boolean {
    const now = this.now();
    if (this.block > LAP.untimed) {
      this.milliseconds += Math.min(now - this.began, OUTLIER * this.pace * cost);
      this.cost += cost;
    }
    this.began = now;
    if (++this.block > LAP.blocks) this.endLap();
    return this.isAlone;
  }

  private endLap(): void {
    const pace = this.milliseconds / this.cost;
    const [alone, shared] = this.isAlone ? [pace, this.pace] : [this.pace, pace];
    // A coarse clock may not have moved.
    this.pace = pace || Number.POSITIVE_INFINITY;
    this.milliseconds = this.cost = 0;
    this.block = 1;
    if (this.isTrying) {
      const isBetterAlone = shared > WORTHWHILE * alone;
      // A close call is soon tried again: it may be down to code that V8 has yet to optimise.
      const earned = Math.max(STAY.afterCloseCall, Math.ceil(Math.abs(shared / alone - 1) / ALLOWANCE) || 0);
      this.stay = isBetterAlone === this.isAlone ? STAY.shortest : Math.min(2 * this.stay, earned, STAY.longest);
      this.lapsLeft = this.stay;
      this.isAlone = isBetterAlone;
      this.isTrying = false;
    } else if (--this.lapsLeft === 0) {
      this.isAlone = !this.isAlone;
      this.isTrying = true;
    }
  }
}
