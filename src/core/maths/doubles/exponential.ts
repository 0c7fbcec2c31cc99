'use dsp';

import { abs, copysign, type f64, floor, max, min, nearest } from '../../dsp/numbers.ts';
import { twoToThe } from './bits.ts';
import { economised, factorial, LN_2 } from './constants.ts';
import { divided, orderedSum, type Pair, rounded, series } from './pairs.ts';

const REACH = (Math.LN2 / 2) ** 2;
const COSH = economised((n) => 1 / factorial(2 * n + 4), REACH, 5);
const SINH = economised((n) => 1 / factorial(2 * n + 3), REACH, 6);

/** x + tail = octaves × ln 2 + r, where e ^ ±r = 1 ± rest + even ± odd. */
function inOctaves(x: f64, tail?: number): Record<'octaves' | 'rest' | 'even' | 'odd', number> {
  const octaves = nearest(x * Math.LOG2E);
  const rest = x - octaves * LN_2[0];
  const restTail = tail === undefined ? octaves * -LN_2[1] : tail - octaves * LN_2[1];
  const r = rest + restTail;
  const square = r * r;
  const even = 0.5 * square + square * square * series(square, COSH);
  return { octaves, rest, even, odd: restTail + r * square * series(square, SINH) };
}

/** Within this, the result is a normal number. */
const ORDINARY = 708;
/** Beyond this, it is zero or infinity. */
const EXTREME = 750;

/** e ^ (x + tail) */
export function exp(x: f64, tail?: number): f64 {
  if (abs(x) > EXTREME) return x > 0 ? Infinity : 0;
  const { octaves, rest, even, odd } = inOctaves(x, tail);
  const [head, lost] = orderedSum(1, rest);
  const power = head + (lost + odd + even);
  if (abs(x) < ORDINARY) return power * twoToThe(octaves);
  const half = floor(octaves / 2);
  return power * twoToThe(half) * twoToThe(octaves - half);
}

/** So many octaves up, e ^ -x no longer counts beside e ^ x. */
const ONE_SIDED = 64;

/** sinh x and cosh x as (e ^ x ∓ e ^ -x) / 2, for x >= 0. Both lack the factor `scale`, with which they may overflow. */
function hyperbolic(x: f64): { sine: Pair; cosine: Pair; scale: number } {
  const { octaves, rest, even, odd } = inOctaves(x);
  const kept = min(ONE_SIDED, octaves);
  const [rising, falling] = [orderedSum(1, rest), orderedSum(1, -rest)];
  const mix = (up: f64, down: f64): Pair => {
    const [head, lost] = orderedSum(up * rising[0], down * falling[0]);
    return [head, lost + (up * rising[1] + down * falling[1]) + (up - down) * odd + (up + down) * even];
  };
  const [up, down] = [twoToThe(kept - 1), twoToThe(-1 - kept)];
  return { sine: mix(up, -down), cosine: mix(up, down), scale: twoToThe(max(0, octaves - ONE_SIDED)) };
}

/** Below this, sinh x and tanh x round to x. */
const TINY = 2 ** -28;
/** Above this, tanh x rounds to 1. */
const SATURATED = 20;

export function sinh(x: f64): f64 {
  const { sine, scale } = hyperbolic(min(EXTREME, abs(x)));
  return abs(x) < TINY ? x : copysign(rounded(sine) * scale, x);
}

export function cosh(x: f64): f64 {
  const { cosine, scale } = hyperbolic(min(EXTREME, abs(x)));
  return rounded(cosine) * scale;
}

export function tanh(x: f64): f64 {
  if (abs(x) < TINY) return x;
  if (abs(x) > SATURATED) return copysign(1, x);
  const { sine, cosine } = hyperbolic(abs(x));
  return copysign(rounded(divided(sine, cosine)), x);
}
