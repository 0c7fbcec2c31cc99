import FFT from 'fft.js';

/** A long sound is sampled: a column shows the loudest of at most this many windows. */
const MOST_WINDOWS_PER_COLUMN = 8;
/** Longer windows tell low notes apart, and shorter ones keep a short sound's attacks. */
const WINDOW_SECONDS = { least: 0.02, most: 0.085, shareOfSound: 1 / 40 };

export interface SpectrogramShape {
  readonly frames: number;
  readonly sampleRate: number;
  /** How many of the first channels to take. */
  readonly channels: number;
  readonly columns: number;
}

/** The power at each frequency in each column of a plot, averaged over the channels. A full-scale sine has 1. */
export class Spectrogram {
  private readonly size: number;
  private readonly bins: number;
  private readonly shape: SpectrogramShape;
  private readonly fft: FFT;
  private readonly window: Float64Array;
  private readonly windowsPerColumn: number;
  /** The last `size` samples of each channel, in rings. */
  private readonly recent: Float32Array[];
  private readonly powers: Float32Array;
  private readonly windowed: Float64Array;
  private readonly spectrum: Float64Array;
  private readonly power: Float64Array;
  private frame = 0;
  private analysed = 0;

  constructor(shape: SpectrogramShape) {
    const { frames, sampleRate, channels, columns } = shape;
    const { least, most, shareOfSound } = WINDOW_SECONDS;
    const wanted = Math.min(Math.max(frames * shareOfSound, least * sampleRate), most * sampleRate);
    const size = 2 ** Math.min(Math.max(Math.round(Math.log2(wanted)), 6), 14);
    this.shape = shape;
    this.size = size;
    this.bins = size / 2 + 1;
    this.fft = new FFT(size);
    // A Hann window, scaled so that a sine's bin holds its amplitude.
    this.window = Float64Array.from({ length: size }, (_, n) => ((1 - Math.cos((2 * Math.PI * n) / size)) * 2) / size);
    this.windowsPerColumn = Math.min(Math.max(1, Math.ceil(frames / columns / (size / 2))), MOST_WINDOWS_PER_COLUMN);
    this.recent = Array.from({ length: channels }, () => new Float32Array(size));
    this.powers = new Float32Array(columns * this.bins);
    this.windowed = new Float64Array(size);
    this.spectrum = new Float64Array(2 * size);
    this.power = new Float64Array(this.bins);
  }

  /** Takes frames of `stride` interleaved channels. */
  add(samples: Float32Array, stride: number): void {
    const { recent, size } = this;
    let due = this.nextDue();
    for (let at = 0; at < samples.length; at += stride) {
      const place = this.frame++ % size;
      for (let channel = 0; channel < recent.length; channel++) recent[channel][place] = samples[at + channel];
      for (; this.frame >= due; due = this.nextDue()) this.analyse();
    }
  }

  /** The last windows reach past the end of the sound. */
  finish(): void {
    this.add(new Float32Array(this.size * this.recent.length), this.recent.length);
  }

  /** The greatest power between two frequencies, in decibels. */
  level(column: number, low: number, high: number): number {
    const powers = this.powers.subarray(column * this.bins, (column + 1) * this.bins);
    const [from, to] = [low, high].map((hertz) => Math.min((hertz * this.size) / this.shape.sampleRate, this.bins - 1));
    // Low down, a bin is many pixels high.
    const middle = (from + to) / 2;
    const [below, above] = [Math.sqrt(powers[Math.floor(middle)]), Math.sqrt(powers[Math.ceil(middle)])];
    let power = (below + (above - below) * (middle % 1)) ** 2;
    for (let bin = Math.ceil(from); bin <= to; bin++) power = Math.max(power, powers[bin]);
    return 10 * Math.log10(power);
  }

  /** The frame at which the next window is complete. */
  private nextDue(): number {
    const windows = this.shape.columns * this.windowsPerColumn;
    if (this.analysed === windows) return Number.POSITIVE_INFINITY;
    return ((this.analysed + 0.5) * this.shape.frames) / windows + this.size / 2;
  }

  private analyse(): void {
    const { size, bins, window, windowed, spectrum, power, powers, recent } = this;
    const oldest = this.frame % size;
    power.fill(0);
    for (const ring of recent) {
      for (let n = 0; n < size; n++) windowed[n] = window[n] * ring[(oldest + n) & (size - 1)];
      this.fft.realTransform(spectrum, windowed);
      for (let bin = 0; bin < bins; bin++)
        power[bin] += (spectrum[2 * bin] ** 2 + spectrum[2 * bin + 1] ** 2) / recent.length;
    }
    const start = Math.floor(this.analysed++ / this.windowsPerColumn) * bins;
    for (let bin = 0; bin < bins; bin++) powers[start + bin] = Math.max(powers[start + bin], power[bin]);
  }
}
