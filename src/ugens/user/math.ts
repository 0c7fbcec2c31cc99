'use dsp';

// JavaScript's Math, for values that are computed while the synth runs.
import * as dsp from '../../core/dsp/index.ts';
import { abs, copysign, exp, type f64, floor, i32, log, pow, sqrt } from '../../core/dsp/index.ts';

/** Below this, two terms of a series are better than a difference that cancels. */
const SMALL = 1e-5;

const expm1 = (x: f64): f64 => (abs(x) < SMALL ? x + (x * x) / 2 : exp(x) - 1);
const log1p = (x: f64): f64 => (abs(x) < SMALL ? x - (x * x) / 2 : log(1 + x));

const SAME = 'abs acos asin atan atan2 ceil cos cosh exp floor log log2 log10 pow sin sinh sqrt tan tanh trunc'.split(
  ' ',
);

export const TRACED_MATH: Readonly<Record<string, (...args: number[]) => number>> = {
  ...Object.fromEntries(Object.entries(dsp).filter(([name]) => SAME.includes(name)) as [string, () => number][]),
  expm1,
  log1p,
  min: (...values) => values.reduce((a, b) => dsp.min(a, b)),
  max: (...values) => values.reduce((a, b) => dsp.max(a, b)),
  hypot: (...values) => values.reduce((a, b) => dsp.hypot(a, b), 0),
  round: (x: f64) => floor(x + 0.5),
  sign: (x) => (x > 0 ? 1 : x < 0 ? -1 : x),
  cbrt: (x: f64) => copysign(pow(abs(x), 1 / 3), x),
  asinh: (x: f64) => copysign(log1p(abs(x) + (x * x) / (1 + sqrt(1 + x * x))), x),
  acosh: (x: f64) => log(x + sqrt(x * x - 1)),
  atanh: (x: f64) => (log1p(x) - log1p(-x)) / 2,
  fround: (x) => dsp.f32(x),
  imul: (a, b) => dsp.wrappingProduct(i32(a), i32(b)),
  clz32: (x) => dsp.leadingZeros(i32(x)),
};

const isFiniteNumber = (x: f64): boolean => abs(x) < Number.POSITIVE_INFINITY;

export const TRACED_TESTS: Readonly<Record<string, (x: number) => boolean>> = {
  // biome-ignore lint/suspicious/noSelfCompare: only NaN differs from itself
  isNaN: (x) => x !== x,
  isFinite: isFiniteNumber,
  isInteger: (x: f64) => isFiniteNumber(x) && floor(x) === x,
  isSafeInteger: (x: f64) => abs(x) <= Number.MAX_SAFE_INTEGER && floor(x) === x,
};
