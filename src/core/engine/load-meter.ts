/** The average forgets at this pace, and a peak is held for this long. */
const MEMORY_SECONDS = 0.5;
const PEAK_SECONDS = 1;

/** The share of real time that the engine spends at work, in percent. At 100 it cannot keep up. */
export class LoadMeter {
  average = 0;
  peak = 0;
  private peakAge = 0;

  /** Notes that `soundSeconds` of sound took `busySeconds` to make. */
  record(busySeconds: number, soundSeconds: number): void {
    const load = (100 * busySeconds) / soundSeconds;
    this.average += (load - this.average) * Math.min(1, soundSeconds / MEMORY_SECONDS);
    this.peakAge += soundSeconds;
    if (load >= this.peak || this.peakAge > PEAK_SECONDS) {
      this.peak = Math.max(load, this.average);
      this.peakAge = 0;
    }
  }
}
