'use dsp';

// A chaotic map blows the last bit of a sine up within a hundred steps. This one rounds as glibc's does on a processor
// with fused multiply-add: it has the same grid and polynomials, and fuses wherever that decides a bit.
import { abs, copysign, f64, type i32, kernel, sin, times } from '../../../core/dsp/index.ts';
import { lowBits } from '../../../core/maths/doubles/bits.ts';
import { polynomial } from '../../../core/maths/floats.ts';
import { PI } from '../../parts/math.ts';
import { GRID, POINT_SIZE, POINTS, sineGrid } from './sine-grid.ts';

/** Two parts of 26 bits, whose products are exact. */
function halves(x: f64): [f64, f64] {
  const scaled = x * (2 ** 27 + 1);
  const high = scaled - (scaled - x);
  return [high, x - high];
}

/** a × b + c with one rounding, from Dekker's exact product and Knuth's exact sum. */
function fused(a: f64, b: f64, c: f64): f64 {
  const [[aHigh, aLow], [bHigh, bLow]] = [halves(a), halves(b)];
  const product = a * b;
  const productError = aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
  const sum = product + c;
  const taken = sum - product;
  return sum + (product - (sum - taken) + (c - taken) + productError);
}

/** π/2 in parts, of which all but the last are short enough to be multiplied exactly. */
const HALF_PI = [1.5707963407039642, -1.3909067564377153e-8, -4.97899623147991e-17, -1.9034889620193266e-25];

/** x - turns × π/2, as a double and a tail. */
function reduce(x: f64, turns: f64): [f64, f64] {
  const [first, second, third, fourth] = HALF_PI.map((part) => turns * part);
  const coarse = x - first - second;
  const finer = coarse - third;
  const rest = finer - fourth;
  return [rest, coarse - finer - third + (finer - rest - fourth)];
}

const NEAR_ZERO = [0.008333333333332329, -0.00019841269834414642, 2.755729806860771e-6, -2.5022014848318398e-8];

type MultiplyAdd = (a: f64, b: f64, c: f64) => f64;

/** head + correction(fused). Plain arithmetic is within `slack` of that correction, which seldom decides a bit. */
function corrected(head: f64, slack: f64, correction: (multiplyAdd: MultiplyAdd) => f64): f64 {
  const rough = correction((a, b, c) => a * b + c);
  return head + (rough - slack) === head + (rough + slack) ? head + rough : head + correction(fused);
}

const smallSine = (x: f64, tail: f64): f64 =>
  corrected(x, x * 2 ** -58, (multiplyAdd) => {
    const series = multiplyAdd(x * x, polynomial(x * x, NEAR_ZERO), -1 / 6);
    return multiplyAdd(x * x, multiplyAdd(series, x, -0.5 * tail), tail);
  });

const SINE_EXCESS = [-0.16666666666666488, 0.008333332142857223];
const VERSINE = [0.5, -0.04166666666666644, 0.001388888740079376];

/** To the nearest multiple of `step`, a power of two. */
const roundedTo = (step: number, x: f64): f64 => x + 1.5 * 2 ** 52 * step - 1.5 * 2 ** 52 * step;

/** f(p + d) = f(p) + f'(p) sin d - f(p) (1 - cos d), about the nearest point p of the grid. f is sine, or for 1 cosine. */
function fromGrid(x: f64, tail: f64, kind: i32): f64 {
  const entry = (lowBits(x * GRID) & (POINTS - 1)) * POINT_SIZE + 2 * kind;
  const [value, valueTail, slope, slopeTail] = times(4, (at) => sineGrid.window(entry, 4)[at]);
  const d = x - roundedTo(1 / GRID, x) + kind * tail;
  const dTail = (1 - kind) * tail;
  const square = d * d;
  const sine = d + (d * square * polynomial(square, SINE_EXCESS) + dTail);
  const versine = d * dTail + square * polynomial(square, VERSINE);
  return corrected(value, 2 ** -60, (multiplyAdd) =>
    multiplyAdd(sine, slope, multiplyAdd(-versine, value, sine * slopeTail + valueTail)),
  );
}

const bit = (condition: boolean): i32 => (condition ? 1 : 0);

/** An orbit's branches cannot be predicted, so the quadrant only goes into arithmetic. */
export const chaosSine = kernel((angle: f64): f64 => {
  const x = abs(angle);
  if (!(x < 1e8)) return sin(angle);
  const nearest = roundedTo(1, x * (2 / PI));
  // The first two quadrants end a little late.
  const lateness = bit(nearest === 1 && x < 0.85546875) | bit(nearest === 2 && x < 2.4262638092041016);
  const turns = lateness === 0 ? nearest : nearest - 1;
  const quadrant = lowBits(turns);
  const [rest, tail] = reduce(x, turns);
  const kind = quadrant & 1;
  const side = copysign(f64(1), rest);
  const height = abs(rest) + kind < 0.126 ? smallSine(abs(rest), side * tail) : fromGrid(abs(rest), side * tail, kind);
  return height * (copysign(f64(1), angle) * copysign(f64(1), side + 2 * kind) * (1 - (quadrant & 2)));
});
