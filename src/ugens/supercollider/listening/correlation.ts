'use dsp';

import {
  chunks,
  eachChunk,
  type Floats,
  type f32x4,
  type i32,
  setVector,
  splat,
  variableLike,
  vectorAt,
} from '../../../core/dsp/index.ts';

/**
 * sums[lag] = Σ series[i] series[i + lag] over the first `count` values of i, for four lags from each of `firsts`.
 * The lags are summed side by side, so each keeps the order of its terms. `series` has to reach past the highest.
 */
export function autocorrelate(series: Floats, count: i32, firsts: readonly i32[], sums: Floats): void {
  const totals = firsts.map(() => variableLike(splat(0)));
  const shifted = firsts.map((lag) => chunks(series.part(lag), 4, 1));
  eachChunk([chunks(series.part(0, count), 1), ...shifted], ([here, ...later]) => {
    const value: f32x4 = splat(here[0]);
    totals.forEach((total, at) => {
      total.value += vectorAt(later[at], 0) * value;
    });
  });
  for (const [at, lag] of firsts.entries()) setVector(sums, lag, totals[at].value);
}
