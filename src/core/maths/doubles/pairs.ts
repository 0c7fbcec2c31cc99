'use dsp';

// Arithmetic that keeps what rounding would lose. The functions carry such pairs, and round once at the end.
import type { f64 } from '../../dsp/numbers.ts';

/** A head and a smaller tail, which stand for their sum. */
export type Pair = readonly number[];

export const rounded = ([head, tail]: Pair): f64 => head + tail;

/** a + b exactly, if `a` is the larger or zero (Dekker). */
export function orderedSum(a: f64, b: f64): Pair {
  const sum = a + b;
  return [sum, a - sum + b];
}

/** a + b exactly (Knuth). */
export function exactSum(a: f64, b: f64): Pair {
  const sum = a + b;
  const taken = sum - a;
  return [sum, a - (sum - taken) + (b - taken)];
}

/** `x` to so many bits (Veltkamp). The product of two with 26 is exact. */
export function shortened(x: f64, bits: number = 26): f64 {
  const scaled = x * (2 ** (53 - bits) + 1);
  return scaled - (scaled - x);
}

/** x², with an exact head. */
export function squared(x: f64): Pair {
  const head = shortened(x);
  return [head * head, (x - head) * (x + head)];
}

/** Its head has so many bits. The third value is the quotient to a few ulps, which is ready sooner. */
export function divided([a, aTail]: Pair, [b, bTail]: Pair, bits: number = 26): Pair {
  const reciprocal = 1 / (b + bTail);
  const rough = (a + aTail) * reciprocal;
  const [head, divisor] = [shortened(rough, bits), shortened(b)];
  return [head, (a - head * divisor + (aTail - head * (b - divisor + bTail))) * reciprocal, rough];
}

/** The polynomial with these coefficients, lowest first. Estrin's order has short chains of steps that wait. */
export function series(x: f64, coefficients: readonly number[]): f64 {
  if (coefficients.length === 1) return coefficients[0];
  const pairs = coefficients.flatMap((low, power) => {
    if (power % 2 === 1) return [];
    return power + 1 < coefficients.length ? [low + x * coefficients[power + 1]] : [low];
  });
  return series(x * x, pairs);
}

/** The same, with the first term added last, which rounds better. */
export const finerSeries = (x: f64, [first, ...rest]: readonly number[]): f64 => first + x * series(x, rest);
