import type { Now } from '../stopwatch.ts';

/** Times are in milliseconds. */
const MOST_LOST = 20;
const ALONE = { shortest: 50, longest: 800 };
/** About how much a helper does while the engine does one. */
const HELPER_PACE = 0.7;

/** Tells when helpers keep losing their cores, or share the engine's, so that the engine is quicker alone. */
export class Stalls {
  private readonly helpers: number;
  private readonly now: Now;
  private lost = 0;
  private waited = 0;
  private aloneFor = ALONE.shortest;
  private aloneUntil = 0;
  private isAlone = false;
  private haveStarted = false;

  constructor(helpers: number, now: Now) {
    this.now = now;
    this.helpers = helpers;
  }

  get isTooMuch(): boolean {
    this.isAlone &&= this.now() < this.aloneUntil;
    return this.isAlone;
  }

  /** The engine has done no work of its own since then. */
  endWait(began: number): void {
    this.waited += this.now() - began;
  }

  endRound(began: number, wasHelped: boolean): void {
    const now = this.now();
    const worked = now - began - this.waited;
    this.haveStarted ||= wasHelped;
    // A helper that misses a round may be spinning on the engine's own core.
    const loss = wasHelped ? this.waited - worked * this.helpers * HELPER_PACE : worked;
    if (this.haveStarted) this.lost = Math.max(0, this.lost + loss);
    this.waited = 0;
    if (this.lost <= MOST_LOST) return;
    const isRelapse = now - this.aloneUntil < 4 * MOST_LOST;
    this.aloneFor = isRelapse ? Math.min(2 * this.aloneFor, ALONE.longest) : ALONE.shortest;
    this.aloneUntil = now + this.aloneFor;
    this.isAlone = true;
    this.lost = 0;
  }
}
