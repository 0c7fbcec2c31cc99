'use dsp';

import {
  abs,
  type Floats,
  f32,
  floats,
  i32,
  isAudio,
  kernel,
  leadingZeros,
  max,
  min,
  optional,
  samplesOf,
  server,
  signal,
  ugen,
  workspace,
} from '../../../core/dsp/index.ts';
import { clip, isNotANumber } from '../../parts/math.ts';
import { copyFloats, fillFloats } from '../../parts/runs.ts';
import { sortedWindow } from '../../parts/sorted-window.ts';
import { autocorrelate } from './correlation.ts';

const MAX_MEDIAN = 32;
/** In samples. With MAX_WORK_BITS, which limits the lags in an octave times the longest period, it bounds a search. */
const MAX_PERIOD = 1 << 15;
const MAX_WORK_BITS = 24;
/** Lags come in fours, so a few past the longest period are read and written. */
const SPARE = 8;

const bitsFor = (count: i32): i32 => 32 - leadingZeros(count - 1);

/** The search takes longer steps in each octave of lags, once that has more than 2^`fineness`. */
const stepAfter = (lag: i32, fineness: i32): i32 => 1 << max(bitsFor(lag) - fineness, 0);

/** The autocorrelation at a lag. `sums` is NaN where it is not known yet; the search's next lags come at no cost. */
const correlationAt = kernel((samples: Floats, sums: Floats, longest: i32, fineness: i32, lag: i32): f32 => {
  if (isNotANumber(sums[lag])) {
    const stride = max(stepAfter(max(lag, 1), fineness), 4);
    const firsts = [0, 1, 2, 3].map((ahead) => min(lag + ahead * stride, longest + 1) & ~3);
    autocorrelate(samples, longest, firsts, sums);
  }
  return sums[lag];
});

/** The lag of the first peak that is above `ratio` of the power, beyond the one at lag 0; or 0. */
const roughPeriod = kernel(
  (samples: Floats, sums: Floats, shortest: i32, longest: i32, fineness: i32, ratio: f32): i32 => {
    const at = (lag: i32): f32 => correlationAt(samples, sums, longest, fineness, lag);
    const threshold = at(0) * ratio;
    let lag: i32 = 1;
    while (lag <= longest && !(at(lag) < threshold)) lag += stepAfter(lag, fineness);
    let period: i32 = 0;
    let highest: f32 = threshold;
    for (; lag <= longest; lag += stepAfter(lag, fineness)) {
      if (lag < shortest) continue;
      const sum = at(lag);
      if (sum > highest) [period, highest] = [lag, sum];
      else if (period > 0 && !(sum > threshold)) break;
    }
    return period;
  },
);

const reaches = kernel((samples: Floats, level: f32): boolean => {
  let at: i32 = 0;
  while (at < samples.length && !(abs(samples[at]) >= level)) at++;
  return at < samples.length;
});

/** The frequency of the first strong peak of the autocorrelation, and whether there was one, or how clear it was. */
export const Pitch = ugen({
  rates: ['kr'],
  inputs: {
    in: signal(),
    initFreq: 440,
    minFreq: 60,
    maxFreq: 4000,
    execFreq: 100,
    maxBinsPerOctave: 16,
    median: 1,
    ampThreshold: 0.01,
    peakThreshold: 0.5,
    downSample: 1,
    clar: optional(0),
  },
  outputs: 2,
  first: 'none',
  setup(inputs) {
    const [lowest, highest] = [f32(inputs.minFreq), f32(inputs.maxFreq)];
    const [quiet, ratio, givesClarity] = [f32(inputs.ampThreshold), f32(inputs.peakThreshold), inputs.clar > 0];
    const frames = isAudio(inputs.in) ? server.blockSize : 1;
    const stride = clip(i32(inputs.downSample), 1, isAudio(inputs.in) ? frames : 1 << 30);
    const rate = f32(server.sampleRate / (f32(stride) * (server.blockSize / frames)));
    const periodOf = (frequency: f32): i32 => max(i32(min(MAX_PERIOD, rate / frequency)), 0);
    const [shortest, longest] = [periodOf(highest), periodOf(lowest)];
    const hop = max(periodOf(clip(inputs.execFreq, lowest, highest)), server.blockSize);
    const fineness = min(bitsFor(i32(inputs.maxBinsPerOctave)), MAX_WORK_BITS - bitsFor(max(longest, 1)));
    const size = max(2 * longest, hop);
    const samples = floats(size + SPARE);
    const span = clip(i32(inputs.median), 1, MAX_MEDIAN);
    const recent = sortedWindow(MAX_MEDIAN);
    recent.fill(span, inputs.initFreq);
    let freq: f32 = inputs.initFreq;
    let confidence: f32 = 0;

    const analyse = (): void => {
      const sums = workspace(MAX_PERIOD + SPARE).part(0, longest + SPARE);
      const at = (lag: i32): f32 => correlationAt(samples, sums, longest, fineness, lag);
      fillFloats(sums, NaN);
      const rough = roughPeriod(samples, sums, shortest, longest, fineness, ratio);
      if (rough === 0) return;
      // Climbs to the very top, and fits a parabola there.
      let period: i32 = rough;
      while (period > 0 && at(period - 1) > at(period)) {
        if (period < shortest) return;
        period--;
      }
      while (period < longest && at(period + 1) > at(period)) period++;
      const [before, top, after] = [
        at(period - 1),
        at(period),
        period === rough && period === longest ? 0 : at(period + 1),
      ];
      const found = rate / (f32(period) + (0.5 * (after - before)) / (2 * top - after - before));
      if (!(found >= lowest && found <= highest)) return;
      recent.push(found);
      freq = recent.at(span >> 1);
      confidence = givesClarity ? top / at(0) : 1;
    };

    // scsynth reads each block from the float before it, which is mostly zero, and every result depends on that.
    const lateness: i32 = stride < frames ? 1 : 0;
    let filled: i32 = 0;
    let next: i32 = isAudio(inputs.in) ? 0 : stride - 1;
    return () => {
      for (; next < frames; next += stride) {
        samples[filled++] = samplesOf(inputs.in)[next - lateness];
        if (filled < size) continue;
        confidence = 0;
        if (reaches(samples.part(0, longest), quiet)) analyse();
        filled = size - hop;
        copyFloats(samples, samples.part(hop, filled));
      }
      next -= frames;
      return [freq, confidence];
    };
  },
});
