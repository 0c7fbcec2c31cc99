'use dsp';

// The inverse hyperbolic functions.
import { abs, copysign, type f64, sqrt } from '../../dsp/numbers.ts';
import { LN_2 } from './constants.ts';
import { fineLog } from './logarithms.ts';
import { exactSum, type Pair, rounded, squared } from './pairs.ts';

/** Below this, x² adds nothing to 1, and above its reciprocal 1 adds nothing to x². */
const TINY = 2 ** -28;

function sumOf([a, aTail]: Pair, [b, bTail]: Pair): Pair {
  const [sum, lost] = exactSum(a, b);
  return exactSum(sum, lost + aTail + bTail);
}

function rootOf([head, tail]: Pair): Pair {
  const root = sqrt(head);
  const [square, squareTail] = squared(root);
  return [root, (head - square - squareTail + tail) / (2 * root)];
}

function logOf([head, tail]: Pair): Pair {
  const [sum, rest] = fineLog(head);
  return [sum, rest + tail / head];
}

/** ln(x + √radicand), where the root of a large x is x. */
function area(x: f64, radicand: Pair): f64 {
  if (!(x < Infinity)) return x;
  const [head, tail] = x > 1 / TINY ? [x, 0 * x] : sumOf([x, 0], rootOf(radicand));
  const twice = x > 1 / TINY ? LN_2 : [0, 0];
  return rounded(sumOf(logOf([head, tail]), twice));
}

export const asinh = (x: f64): f64 => (abs(x) < TINY ? x : copysign(area(abs(x), sumOf(squared(x), [1, 0])), x));

export function acosh(x: f64): f64 {
  if (x <= 1) return x === 1 ? 0 : NaN;
  return area(x, sumOf(squared(x - 1), [2 * (x - 1), 0]));
}

export function atanh(x: f64): f64 {
  if (!(abs(x) < 1)) return abs(x) === 1 ? x * Infinity : NaN;
  if (abs(x) < TINY) return x;
  const [above, below] = [x, -x].map((step) => logOf(exactSum(1, step)));
  return 0.5 * rounded(sumOf(above, [-below[0], -below[1]]));
}
