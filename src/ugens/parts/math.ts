'use dsp';

import {
  abs,
  bitsOfFloat,
  type f32,
  type f32x4,
  type f64,
  floatFromBits,
  type i32,
  ifLess,
  leadingZeros,
  like,
  max,
  min,
  shuffle,
} from '../../core/dsp/index.ts';

export const PI = Math.PI;
export const TWO_PI = 2 * Math.PI;
/** A decay time is the time to fall by 60 dB. */
export const LOG_001 = Math.log(0.001);

// biome-ignore lint/suspicious/noSelfCompare: only NaN differs from itself
export const isNotANumber = (x: number): boolean => x !== x;

/** In the type of `x`. NaN stays NaN, and `low` wins if the limits cross. */
export function clip(x: number, low: number, high: number): number {
  return max(like(x, low), min(like(x, high), x));
}

/** `condition ? a : b` with no branch, for a condition that the processor cannot predict. */
export const either = (condition: boolean, a: f32, b: f32): f32 => {
  const [ifTrue, ifFalse] = [bitsOfFloat(a), bitsOfFloat(b)];
  return floatFromBits(condition ? ifTrue : ifFalse);
};

export const lerp = (a: number, b: number, fraction: number): number => a + fraction * (b - a);

/** The cubic through four points, between the middle two (Hermite, with Catmull-Rom slopes). */
export function cubic(x: f32, y0: f32, y1: f32, y2: f32, y3: f32): f32 {
  const c1 = 0.5 * (y2 - y0);
  const c2 = y0 - 2.5 * y1 + 2 * y2 - 0.5 * y3;
  const c3 = 0.5 * (y3 - y0) + 1.5 * (y1 - y2);
  return ((c3 * x + c2) * x + c1) * x + y1;
}

/** What scsynth does to a filter's memory after each block: it zeroes the tiny, the huge and NaN. */
export function flush(x: number): number {
  return abs(x) > 1e-15 && abs(x) < 1e15 ? x : 0;
}

export const flushLanes = (x: f32x4): f32x4 => ifLess(1e-15, abs(x), ifLess(abs(x), 1e15, x, 0), 0);

/** The least power of two that is not below `n`, for n >= 1. */
export const nextPowerOfTwo = (n: i32): i32 => 1 << (32 - leadingZeros(n - 1));

/** x ^ n by repeated squaring, for an n that is known while the def is compiled. */
export function integerPower(x: f64, n: number, product: f64 = 1): f64 {
  return n === 0 ? product : integerPower(x * x, n >> 1, n & 1 ? product * x : product);
}

/** Turns four rows of four lanes into the four columns. */
export function transposed([a, b, c, d]: readonly f32x4[]): f32x4[] {
  const [ab, cd] = [shuffle(a, b, [0, 4, 1, 5]), shuffle(c, d, [0, 4, 1, 5])];
  const [abLate, cdLate] = [shuffle(a, b, [2, 6, 3, 7]), shuffle(c, d, [2, 6, 3, 7])];
  return [
    shuffle(ab, cd, [0, 1, 4, 5]),
    shuffle(ab, cd, [2, 3, 6, 7]),
    shuffle(abLate, cdLate, [0, 1, 4, 5]),
    shuffle(abLate, cdLate, [2, 3, 6, 7]),
  ];
}
