/** Follows the peak of a sound, and its samples beyond full scale. */
export class Levels {
  peak = 0;
  overs = 0;
  /** Where the first of those is among all the samples. */
  firstOver = -1;
  private seen = 0;

  add(samples: Float32Array): void {
    let peak = 0;
    for (let index = 0; index < samples.length; index++) {
      const level = Math.abs(samples[index]);
      if (level > peak) peak = level;
    }
    if (peak > this.peak) this.peak = peak;
    for (let index = 0; peak > 1 && index < samples.length; index++) {
      if (Math.abs(samples[index]) > 1 && this.overs++ === 0) this.firstOver = this.seen + index;
    }
    this.seen += samples.length;
  }
}
