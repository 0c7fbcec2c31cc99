'use dsp';

// The inverse circular functions, and the length of a vector.
import { abs, copysign, f64, sqrt } from '../../dsp/numbers.ts';
import { ATAN_OF_HALF, alternating, economised, factorial, QUARTER_PI } from './constants.ts';
import { divided, finerSeries, orderedSum, type Pair, rounded, series, shortened, squared } from './pairs.ts';

/** So many eighths of a turn, plus a multiple of `small` + `centre`. The heads of the constants add up exactly. */
function turned(eighths: f64, times: f64, small: Pair, centre?: Pair): f64 {
  const [head, tail] = QUARTER_PI.map((part, at) => (centre ? eighths * part + times * centre[at] : eighths * part));
  const [sum, lost] = orderedSum(head, times * small[0]);
  return sum + (lost + tail + times * small[1]);
}

const ATAN = economised((n) => -alternating(n) / (2 * n + 3), 0.25 ** 2, 9);

/** Adds atan(low / high) = atan c + atan((low - c high) / (high + c low)), with c = 0, 1/2 or 1. */
function turnedBySlope(eighths: f64, times: f64, low: f64, high: f64): f64 {
  const about = (c: number, angle: Pair): Pair => [c, ...angle].map(f64);
  const [c, ...centre] =
    4 * low < high ? about(0, [0, 0]) : 4 * low < 3 * high ? about(0.5, ATAN_OF_HALF) : about(1, QUARTER_PI);
  const [head, tail, rough] = divided([low - c * high, -0], orderedSum(high, c * low));
  return turned(eighths, times, [head, tail + rough * (rough * rough) * series(rough * rough, ATAN)], centre);
}

/** Between this and its reciprocal, products neither overflow nor lose bits. */
const ROOMY = 2 ** 400;
/** A ratio below this is its own arctangent, and its square adds nothing to 1. */
const NEGLIGIBLE = 2 ** -60;

const isRoomy = (low: f64, high: f64): boolean => low > 1 / ROOMY && high < ROOMY;
/** Brings two numbers of like size into that range. */
const scaleFor = (high: f64): f64 => (high > 1 ? 2 ** -700 : 2 ** 700);

/** Two numbers with the same ratio, which are safe to work with. */
function tamed(low: f64, high: f64): Pair {
  if (isRoomy(low, high)) return [low, high];
  if (low === high) return [f64(low === 0 ? 0 : 1), f64(1)];
  return low / high > NEGLIGIBLE ? [low * scaleFor(high), high * scaleFor(high)] : [low / high, f64(1)];
}

export function atan2(y: f64, x: f64): f64 {
  const side = copysign(1, x);
  const [eighths, times, ...slope] =
    abs(y) > abs(x) ? [f64(2), -side, abs(x), abs(y)] : [2 - 2 * side, side, abs(y), abs(x)];
  const [low, high] = tamed(slope[0], slope[1]);
  return copysign(turnedBySlope(eighths, times, low, high), y);
}

const WIDE_ATAN = economised((n) => -alternating(n) / (2 * n + 3), 0.6 ** 2, 14);

/** atan x, for |x| <= 0.6. */
const smallArctangent = (x: f64): Pair => [x, x * (x * x) * finerSeries(x * x, WIDE_ATAN)];

/** Measured from 0, π/4 or π/2, of which the last two are far enough from zero to hide a quotient's rounding. */
export function atan(x: f64): f64 {
  const size = abs(x);
  if (size < 0.6) return copysign(rounded(smallArctangent(size)), x);
  const [eighths, rest] = size < 2 ? [f64(1), (size - 1) / (size + 1)] : [f64(2), -1 / size];
  return copysign(turned(eighths, 1, smallArctangent(rest)), x);
}

const ASIN = economised((n) => factorial(2 * n + 2) / (4 ** (n + 1) * factorial(n + 1) ** 2 * (2 * n + 3)), 0.25, 14);

/** asin x, for |x| <= 1/2. */
const smallArcsine = (x: f64): Pair => [x, x * (x * x) * finerSeries(x * x, ASIN)];

/** Half of acos x, which is asin √((1 - x) / 2), for x >= 1/2. */
function halfArccosine(x: f64): Pair {
  const square = 0.5 - 0.5 * x;
  const root = sqrt(square);
  const head = shortened(root);
  const tail = square === 0 ? square : (square - head * head) / (root + head);
  return [head, tail + root * square * finerSeries(square, ASIN)];
}

export function asin(x: f64): f64 {
  return abs(x) <= 0.5 ? rounded(smallArcsine(x)) : copysign(turned(2, -2, halfArccosine(abs(x))), x);
}

export function acos(x: f64): f64 {
  if (abs(x) <= 0.5) return turned(2, -1, smallArcsine(x));
  const side = copysign(1, x);
  return turned(2 - 2 * side, 2 * side, halfArccosine(abs(x)));
}

/** The rounded root, and a step of Newton's method from the exact squares. */
function lengthOf(low: f64, high: f64): f64 {
  const root = sqrt(low * low + high * high);
  const [a, b, c] = [high, low, root].map(squared);
  return root + (a[0] - c[0] + b[0] + (a[1] - c[1] + b[1])) / (2 * root);
}

export function hypot(x: f64, y: f64): f64 {
  const [low, high] = abs(x) < abs(y) ? [abs(x), abs(y)] : [abs(y), abs(x)];
  if (isRoomy(low, high)) return lengthOf(low, high);
  if (low === Infinity || high === Infinity) return Infinity;
  if (!(low / high > NEGLIGIBLE)) return high + low;
  return lengthOf(low * scaleFor(high), high * scaleFor(high)) / scaleFor(high);
}
