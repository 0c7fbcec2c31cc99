'use dsp';

// A chaotic map blows the last bit of a sine up within a hundred steps. This one rounds as glibc's does on a processor
// with fused multiply-add: it has the same grid and polynomials, and fuses wherever that decides a bit.
import { abs, copysign, f64, i32, kernel, nearest, sin, times } from '../../../core/dsp/index.ts';
import { polynomial } from '../../../core/maths/floats.ts';
import { PI } from '../../parts/math.ts';
import { GRID, PIECES, sineGrid } from './sine-grid.ts';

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

function smallSine(x: f64, tail: f64): f64 {
  const square = x * x;
  const series = fused(square, polynomial(square, NEAR_ZERO), -1 / 6);
  return x + fused(square, fused(series, x, -0.5 * tail), tail);
}

/** An entry of the grid, as a double and a tail. */
function gridValue(entry: i32): [f64, f64] {
  const [a, b, c, d, e] = times(PIECES, (piece) => f64(sineGrid[entry * PIECES + piece]));
  return [a + b + c, d + e];
}

const SINE_EXCESS = [-0.16666666666666488, 0.008333332142857223];
const VERSINE = [0.5, -0.04166666666666644, 0.001388888740079376];

/** f(p + d) = f(p) + f'(p) sin d - f(p) (1 - cos d), about the nearest point p of the grid. f is sine or cosine. */
function fromGrid(x: f64, tail: f64, isCosine: boolean): f64 {
  const point = nearest(x * GRID);
  const entry = 2 * i32(point) + (isCosine ? 1 : 0);
  const [value, valueTail] = gridValue(entry);
  const [slope, slopeTail] = gridValue(entry ^ 1).map((part) => (isCosine ? -part : part));
  const d = x - point * (1 / GRID) + (isCosine ? tail : 0);
  const dTail = isCosine ? 0 : tail;
  const square = d * d;
  const sine = d + (d * square * polynomial(square, SINE_EXCESS) + dTail);
  const versine = d * dTail + square * polynomial(square, VERSINE);
  return value + fused(sine, slope, fused(-versine, value, sine * slopeTail + valueTail));
}

export const chaosSine = kernel((angle: f64): f64 => {
  const x = abs(angle);
  if (!(x < 1e8)) return sin(angle);
  const turns: f64 = x < 0.85546875 ? 0 : x < 2.4262638092041016 ? 1 : nearest(x * (2 / PI));
  const [rest, tail] = reduce(x, turns);
  const isCosine = (i32(turns) & 1) === 1;
  const side = copysign(f64(1), rest);
  const height =
    !isCosine && abs(rest) < 0.126 ? smallSine(abs(rest), side * tail) : fromGrid(abs(rest), side * tail, isCosine);
  return copysign(height, angle) * (isCosine ? 1 : side) * ((i32(turns) & 2) === 0 ? 1 : -1);
});
