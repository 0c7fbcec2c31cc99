/** Is told the milliseconds that a node took in a block. The node may be gone. */
export type Charge = (node: number, milliseconds: number) => void;

/** A steady clock, in milliseconds. */
export type Now = () => number;

type Work = (first: number, end: number) => void;

const TRIALS = 3;
const RUNS_IN_A_TRIAL = 8;

/** Times a stretch of nodes or steps. Timing takes longer than a simple synth, so its own cost is taken off. */
export class Stopwatch {
  private readonly now: Now;
  private readonly work: Work;
  private overhead = 0;

  /** `work(0, 0)` must have nothing to do. */
  constructor(now: Now, work: Work) {
    this.now = now;
    this.work = work;
  }

  /** Call this in each timed block: the overhead falls as V8 optimises. The least trial is the least disturbed. */
  calibrate(): void {
    let least = Number.POSITIVE_INFINITY;
    this.overhead = 0;
    for (let trial = 0; trial < TRIALS; trial++) {
      let total = 0;
      for (let run = 0; run < RUNS_IN_A_TRIAL; run++) total += this.time(0, 0);
      least = Math.min(least, total);
    }
    this.overhead = least / RUNS_IN_A_TRIAL;
  }

  /** In milliseconds. It may be below zero, which keeps a sum true where the clock is coarse. */
  time(first: number, end: number): number {
    const began = this.now();
    this.work(first, end);
    return this.now() - began - this.overhead;
  }
}
