/** The extremes and the power of one channel in each column of a plot. */
export class Waveform {
  readonly lows: Float32Array;
  readonly highs: Float32Array;
  private readonly squares: Float64Array;
  private readonly counts: Float64Array;
  private readonly columnsPerFrame: number;
  private frame = 0;

  constructor(columns: number, frames: number) {
    this.lows = new Float32Array(columns).fill(Number.POSITIVE_INFINITY);
    this.highs = new Float32Array(columns).fill(Number.NEGATIVE_INFINITY);
    this.squares = new Float64Array(columns);
    this.counts = new Float64Array(columns);
    this.columnsPerFrame = columns / frames;
  }

  /** Takes every `stride`th sample from `offset` on. */
  add(samples: Float32Array, offset: number, stride: number): void {
    const { lows, highs, squares, counts, columnsPerFrame } = this;
    for (let at = offset; at < samples.length; at += stride) {
      const sample = samples[at];
      let column = Math.floor(this.frame * columnsPerFrame);
      // In a very short sound, a sample spans several columns.
      const end = Math.min(lows.length, Math.floor(++this.frame * columnsPerFrame));
      do {
        if (sample < lows[column]) lows[column] = sample;
        if (sample > highs[column]) highs[column] = sample;
        squares[column] += sample * sample;
        counts[column]++;
      } while (++column < end);
    }
  }

  get peak(): number {
    return Math.max(0, ...this.highs, -Math.min(...this.lows));
  }

  rms(column: number): number {
    return Math.sqrt(this.squares[column] / this.counts[column]);
  }
}
