'use dsp';

// The parts of Davies and Plumbley's beat tracker. Periods and phases are in frames.
import { abs, exp, type Floats, f32, f64, type i32, kernel, min, quotient, sqrt } from '../../../core/dsp/index.ts';
import { copyFloats } from '../../parts/runs.ts';
import { autocorrelate } from './correlation.ts';
import { powerAt } from './measure.ts';
import { PERIODS } from './tempo-priors.ts';

export const BINS = 512;
/** For each bin: its magnitude, its direction and the direction that it should have next. */
export const PARTIAL_FLOATS = 5;
/** The frames that a tempo is drawn from. */
export const HISTORY = 512;
/** A frame's accent is known this many frames later. */
export const LOOKAHEAD = 7;

/** How far the bins are from where they would be if they kept their magnitudes and frequencies. */
export const surpriseOf = kernel((data: Floats, partials: Floats): f32 => {
  let sum: f32 = 0;
  for (let bin: i32 = 1; bin < BINS; bin++) {
    const partial = partials.window(PARTIAL_FLOATS * bin, PARTIAL_FLOATS);
    const [re, im, magnitude] = [data[2 * bin], data[2 * bin + 1], sqrt(powerAt(data, bin))];
    const [lastMagnitude, lastX, lastY, nextX, nextY] = [0, 1, 2, 3, 4].map((field): f32 => partial[field]);
    const [errorX, errorY] = [re - lastMagnitude * nextX, im - lastMagnitude * nextY];
    sum += sqrt(errorX * errorX + errorY * errorY);
    const [x, y] = [magnitude > 0 ? re / magnitude : 1, magnitude > 0 ? im / magnitude : 0];
    const [turnX, turnY] = lastMagnitude > 0 ? [x * lastX + y * lastY, y * lastX - x * lastY] : [x, y];
    [magnitude, x, y, x * turnX - y * turnY, x * turnY + y * turnX].forEach((value, field) => {
      partial[field] = value;
    });
  }
  return sum;
});

/** Moves a series on by one value. */
export function append(series: Floats, value: f32): void {
  copyFloats(series, series.part(1));
  series[series.length - 1] = value;
}

/** How far the middle value stands above the others. Each that is higher counts tenfold against it. */
export const accentOf = kernel((surprises: Floats): f32 => {
  let lead: f32 = 0;
  for (let at: i32 = 2 * LOOKAHEAD; at >= 0; at--) {
    const difference = surprises[LOOKAHEAD] - surprises[at];
    lead += difference < 0 ? difference * 10 : difference;
  }
  return lead < 0 ? 0 : lead * 0.1;
});

/** Four lags of the autocorrelation, each times its number of terms. `padded` has zeros after the history. */
export const correlateAccents = kernel((padded: Floats, correlation: Floats, first: i32): void => {
  autocorrelate(padded, HISTORY - first, [first], correlation);
  for (let lag: i32 = first; lag < first + 4; lag++) correlation[lag] *= f32(HISTORY - lag);
});

/** The first index below `count` with the highest score, or 0. */
function bestOf(count: i32, scoreOf: (index: i32) => f32): i32 {
  let best: i32 = 0;
  let highest: f32 = -Infinity;
  for (let index: i32 = 0; index < count; index++) {
    const score = scoreOf(index);
    if (score > highest) [best, highest] = [index, score];
  }
  return best;
}

/** The period whose comb of four ever wider teeth best fits the autocorrelation, refined by the peak in each tooth. */
export const likeliestPeriod = kernel((correlation: Floats, prior: Floats): f32 => {
  const toothWidth = (multiple: number): number => 2 * multiple - 1;
  const lag = bestOf(PERIODS, (candidate) => {
    let fit: f32 = 0;
    for (const multiple of [1, 2, 3, 4]) {
      const width = toothWidth(multiple);
      for (let at: i32 = 0; at < width; at++) fit += correlation[multiple * candidate + at] * (1 / width);
    }
    return fit * prior[candidate];
  });
  const peakAt = (multiple: number): i32 =>
    multiple * lag + bestOf(toothWidth(multiple), (at) => correlation[multiple * lag + at]);
  // The offsets are scsynth's. They are uneven, and every tempo depends on them.
  return (f64(lag + 1) + f64(peakAt(2) + 3) / 2 + f32(peakAt(3)) / 3 + f64(peakAt(4) - 4) / 4) / 4;
});

/** How long before the last accent a beat fell. Recent beats count most, and if `spread` is above 0, so do phases near `expected`. */
export const likeliestPhase = kernel(
  (accents: Floats, period: i32, expected: i32, spread: f32): i32 =>
    bestOf(period, (phase) => {
      let fit: f32 = 0;
      for (let beat: i32 = 0; beat < quotient(HISTORY, period) - 1; beat++) {
        fit += accents[accents.length - 1 - phase - beat * period] / f32(beat + 1);
      }
      const distance = f32(min(abs(expected - phase), abs(period - expected + phase)));
      return spread > 0 ? fit * exp((-distance * distance) / (2 * spread * spread)) : fit;
    }),
);
