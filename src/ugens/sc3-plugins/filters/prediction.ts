'use dsp';

// Linear prediction: an all-pole filter with the spectral envelope of one sound, which another passes through.
import {
  abs,
  clip,
  type Doubles,
  doubles,
  type Floats,
  f32,
  f64,
  floats,
  flushDenormal,
  i32,
  kernel,
  max,
  min,
  server,
  signal,
  sqrt,
  times,
  ugen,
} from '../../public.ts';

const LONGEST_WINDOW = 1024;
const SILENCE = 1e-11;

/**
 * Fits `poles` to a window by Levinson and Durbin's recursion, and gives the error's power. It stops early once a pole
 * leaves more than `enough` of the error. Below SILENCE the poles stay as they were, and it gives -1.
 */
const fitPoles = kernel((window: Floats, poles: Floats, r: Doubles, a: Doubles, enough: f64): f64 => {
  for (let lag: i32 = 0; lag <= poles.length; lag++) {
    let sum: f64 = 0;
    for (let at: i32 = lag; at < window.length; at++) sum += window[at - lag] * window[at];
    [r[lag], a[lag]] = [sum, 0];
  }
  let error: f64 = r[0] < SILENCE ? 0 : r[0];
  let isDone: boolean = error === 0;
  let isDegenerate = false;
  for (let order: i32 = 1; order <= poles.length && !isDone; order++) {
    let predicted: f64 = 0;
    for (let j: i32 = 1; j < order; j++) predicted += a[j] * r[order - j];
    const k = -(r[order] + predicted) / error;
    for (let j: i32 = 1; 2 * j <= order; j++) [a[j], a[order - j]] = [a[j] + k * a[order - j], a[order - j] + k * a[j]];
    a[order] = k;
    error *= 1 - k * k;
    isDegenerate = error < SILENCE;
    isDone = isDegenerate || 1 - k * k > enough;
  }
  if (isDegenerate) return -1;
  for (let j: i32 = 0; j < poles.length; j++) poles[j] = a[j + 1];
  return error;
});

/** `n` samples of `input` give `p` poles for the next `n` of `source`. Window type 1 overlaps two such filters. */
export const LPCAnalyzer = ugen({
  rates: ['ar'],
  inputs: { input: signal(), source: signal(0.01), n: 256, p: 10, testE: 0, delta: 0.999, windowtype: 0 },
  first: 'none',
  setup({ input, source, n, p, testE, delta, windowtype }) {
    const size = min((max(i32(n), server.blockSize) + 1) & ~1, LONGEST_WINDOW);
    const type = i32(windowtype);
    const [r, a] = times(2, () => doubles(size + 1));
    const filterFrom = (start: i32): (() => f32) => {
      // The outputs lie twice in a row, so that the latest are always in one piece.
      const [window, poles, past] = [floats(size), floats(size), floats(2 * size)];
      let place: i32 = start;
      let order: i32 = 0;
      let gain: f32 = 0;
      return (): f32 => {
        let predicted: f32 = 0;
        for (let j: i32 = 0; j < order; j++) predicted += past[size + place - 1 - j] * poles[j];
        const y = flushDenormal(gain * source - predicted);
        [window[place], past[place], past[size + place]] = [input, y, y];
        const level = type === 1 ? 1 - abs(1 - f32(2 * place) / f32(size)) : 1;
        if (++place >= size) {
          [place, order] = [0, clip(i32(p), 1, size)];
          const error = fitPoles(window, poles.part(0, order), r, a, i32(testE) !== 0 ? f64(delta) : Infinity);
          if (!(error < 0)) gain = sqrt(error);
        }
        return y * level;
      };
    };
    const [first, second] = [filterFrom(0), filterFrom(size >> 1)];
    return () => first() + (type > 0 ? second() : 0);
  },
});
