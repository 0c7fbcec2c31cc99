import type { Now } from './driver.ts';
import { QUANTUM } from './frame-ring.ts';

/** The quanta of one period come back to back, about this many seconds apart. */
const SHORTEST_NAP = 0.00005;
const GROWTH = 3;

/** A quantum that takes this many naps to come starts a new period. */
const NAPS_IN_A_GAP = 3;

/** Shares of a period: the sleep after it is served, and the naps from then until the next one comes. */
const REST = 0.85;
const POLL = 0.125;

/** In seconds. Longer naps would blur the times that the device's clock is fitted to. */
const LONGEST_NAP = 0.0007;

/**
 * Decides how long the worklet's thread sleeps between polls. Each wake-up costs CPU, and each late one eats into the
 * time that the device allows, so it sleeps through most of a period and polls only when work is near.
 */
export class NapSchedule {
  private readonly sampleRate: number;
  private readonly now: Now;
  private periodStart = 0;
  private frames = 0;
  private naps = 0;

  constructor(sampleRate: number, now: Now) {
    this.sampleRate = sampleRate;
    this.now = now;
  }

  /** Notes that a quantum was served. */
  served(period: number, now: number): void {
    if (this.naps >= NAPS_IN_A_GAP || this.frames >= period) {
      this.periodStart = now;
      this.frames = 0;
    }
    this.frames += QUANTUM;
    this.naps = 0;
  }

  /** In seconds. */
  nextNap(period: number): number {
    const seconds = period / this.sampleRate;
    const poll = Math.min(POLL * seconds, LONGEST_NAP);
    const naps = this.naps++;
    if (this.frames < period) return Math.min(SHORTEST_NAP * GROWTH ** naps, poll);
    return naps === 0 ? this.periodStart + REST * seconds - this.now() : poll;
  }
}
