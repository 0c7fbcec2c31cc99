'use dsp';

import { pick } from '../../dsp/arrays.ts';
import { abs, copysign, f64, floor, type i32, nearest, quotient } from '../../dsp/numbers.ts';
import { highWord, lowBits, twoToThe } from './bits.ts';
import {
  alternating,
  DIGIT_BITS,
  economised,
  factorial,
  HALF_PI_IN_THREE,
  HALF_PI_SHORT,
  TANGENT_SERIES,
  TWO_OVER_PI,
} from './constants.ts';
import { divided, exactSum, finerSeries, orderedSum, type Pair, rounded, series, shortened, squared } from './pairs.ts';

/** An angle as whole quarter turns, of which only the lowest two bits count, and a pair for the radians that are left. */
type Reduced = [turns: i32, rest: f64, tail: f64];

const BASE = 2 ** DIGIT_BITS;
/** No double is nearer than 2^-62 to a multiple of π/2, so this many digits after the point are enough. */
const COLUMNS = 8;

/** By long multiplication with 2/π, from the digit at which whole turns end (Payne and Hanek). */
function reduceExactly(x: f64): Reduced {
  const place = quotient((highWord(x) >> 20) - 1023 + DIGIT_BITS, DIGIT_BITS) - 1;
  const scaled = x * twoToThe(f64(-DIGIT_BITS * place));
  const upTo = (digit: number): f64 => floor(scaled * BASE ** digit);
  const digits = [0, 1, 2, 3].map((digit) => upTo(digit) - BASE * upTo(digit - 1));
  let a: f64 = 0;
  let b: f64 = 0;
  let c: f64 = 0;
  let turns: i32 = 0;
  let fraction: f64 = 0;
  let fractionTail: f64 = 0;
  for (let column: i32 = -3; column <= COLUMNS; column++) {
    const next = f64(pick(TWO_OVER_PI, place + column, (digit) => digit));
    const products = digits[0] * next + digits[1] * a + digits[2] * b + digits[3] * c;
    [a, b, c] = [next, a, b];
    if (column < 0) continue;
    const [sum, lost] = exactSum(fraction, products * twoToThe(f64(-DIGIT_BITS * column)));
    turns += lowBits(nearest(sum));
    fraction = sum - nearest(sum);
    fractionTail += lost;
  }
  const head = shortened(fraction);
  const tail = (fraction - head + fractionTail) * (Math.PI / 2) + head * HALF_PI_SHORT[1];
  const [rest, restTail] = orderedSum(head * HALF_PI_SHORT[0], tail);
  return [turns, rest, restTail];
}

/** For x >= 0. It takes away π/2 in three parts (Cody and Waite), unless that would leave too few bits. */
function reduce(x: f64): Reduced {
  const turns = nearest(x * (2 / Math.PI));
  const [first, second, third] = HALF_PI_IN_THREE.map((part) => turns * part);
  const rest = x - first - (second + third);
  if (turns < 2 ** 20 && abs(rest) >= turns * 2 ** -55)
    return [lowBits(turns), rest, x - first - rest - second - third];
  return reduceExactly(x);
}

const REACH = 0.7854 ** 2;
const SINE = economised((n) => -alternating(n) / factorial(2 * n + 3), REACH, 7);
const COSINE = economised((n) => alternating(n) / factorial(2 * n + 4), REACH, 6);

const sineOf = (r: f64, tail: f64): Pair => [r, tail * (1 - 0.5 * (r * r)) + r * (r * r) * finerSeries(r * r, SINE)];

function cosineOf(r: f64, tail: f64): Pair {
  const [square, squareTail] = squared(r);
  const [head, lost] = orderedSum(1, -0.5 * square);
  return [head, lost - (0.5 * squareTail + r * tail) + r * r * (r * r) * series(r * r, COSINE)];
}

/** sin(x + quarters × π/2), for x >= 0. */
function shiftedSine(x: f64, quarters: number): f64 {
  if (!(x < Infinity)) return x - x;
  const [turns, rest, tail] = reduce(x);
  const quadrant = turns + quarters;
  return (1 - (quadrant & 2)) * ((quadrant & 1) === 0 ? rounded(sineOf(rest, tail)) : rounded(cosineOf(rest, tail)));
}

export const sin = (x: f64): f64 => copysign(1, x) * shiftedSine(abs(x), 0);
export const cos = (x: f64): f64 => shiftedSine(abs(x), 1);

/** The angles that tune filters are mostly below this, and need no division. */
const SHALLOW = 0.55;
const TANGENT = economised((n) => TANGENT_SERIES[n + 1], SHALLOW ** 2, 11);

export function tan(x: f64): f64 {
  if (abs(x) < SHALLOW) return x + x * (x * x) * finerSeries(x * x, TANGENT);
  if (!(abs(x) < Infinity)) return x - x;
  const [turns, rest, tail] = reduce(abs(x));
  const [sine, cosine] = [sineOf(rest, tail), cosineOf(rest, tail)];
  return copysign(1, x) * ((turns & 1) === 0 ? rounded(divided(sine, cosine)) : -rounded(divided(cosine, sine)));
}
