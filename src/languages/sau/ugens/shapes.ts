'use dsp';

// The line types. Deep modulation magnifies every rounding, so each product is grouped as saugns groups it.
import { bitsOfFloat, f32, type i32, wrappingProduct } from '../../../core/dsp/index.ts';
import type { Line } from './codes.ts';

/** White noise that can be read at any index. */
export function noiseAt(index: i32): i32 {
  const spread = wrappingProduct(index, 0x9e3779b9 | 0);
  const mixed = spread ^ (spread >>> 14);
  const squared = (mixed | 1) * mixed;
  return squared ^ (squared >>> 13);
}

/** From -1/2 to 1/2. */
export const centred = (bits: i32): f32 => f32(bits) * 2 ** -32;

/** sin(πx) / 2x, for |x| ≤ 1/2. */
export const sineOverX = (x: f32): f32 =>
  1.5702137061703461 + x * x * (x * x * 1.1496958507977182 - 2.5682787873808142);

/** Like an exponential, but from exactly 0 to exactly 1. */
function steep(x: f32): f32 {
  const [square, cube] = [x * x, x * x * x];
  return cube + (cube - 1) * (x * (629 / 1792) + square * (1163 / 1792)) * square;
}

const fastStart = (from: f32, to: f32, x: f32): f32 => to + (from - to) * steep(1 - x);
const slowStart = (from: f32, to: f32, x: f32): f32 => from + (to - from) * steep(x);
const square = (from: f32, to: f32, left: f32): f32 => to + (from - to) * (left * left);
const cubic = (from: f32, to: f32, u: f32): f32 => to + (from - to) * 0.5 * (1 - u * u * u);
const twoHumps = (x: f32, noise: f32): f32 => x * (noise * ((2 * x - 3) * x + 1));
const oneHump = (x: f32, noise: f32): f32 => 2 * x * (noise * (1 - x));

/** A point of the way from `from` to `to`, where `x` goes from 0 to 1. */
interface Point {
  readonly from: f32;
  readonly to: f32;
  readonly x: f32;
}

const ENVELOPES = {
  sah: ({ from }: Point): f32 => from,
  exp: ({ from, to, x }: Point): f32 => (from > to ? fastStart(from, to, x) : slowStart(from, to, x)),
  log: ({ from, to, x }: Point): f32 => (from < to ? fastStart(from, to, x) : slowStart(from, to, x)),
  xpe: ({ from, to, x }: Point): f32 => fastStart(from, to, x),
  lge: ({ from, to, x }: Point): f32 => slowStart(from, to, x),
};

/** The noise in a segment is a function of the place in it, so it repeats when the phase does. */
const noiseOf = (x: f32): f32 => centred(noiseAt(bitsOfFloat(x)));

/** How an R generator joins two of its points. */
export const SEGMENTS: Readonly<Record<Line, (point: Point) => f32>> = {
  ...ENVELOPES,
  lin: ({ from, to, x }) => from + (to - from) * x,
  cos: ({ from, to, x }) => from + (to - from) * (0.5 + (x - 0.5) * sineOverX(x - 0.5)),
  sqe: ({ from, to, x }) => square(from, to, 1 - x),
  cub: ({ from, to, x }) => cubic(from, to, 2 * (x - 0.5)),
  ncl: ({ from, to, x }) => from + (to - from) * (x + twoHumps(x, noiseOf(x))),
  nhl: ({ from, to, x }) => from + (to - from) * (x + oneHump(x, noiseOf(x))),
  uwh: ({ from, to, x }) => from + (to - from) * (0.5 + noiseOf(x)),
};

/** A sweep's symmetric lines are measured from its middle sample, where `c` is 0. */
interface SweepPoint extends Point {
  readonly middle: f32;
  readonly c: f32;
  /** What a straight line has added since the middle. */
  readonly rise: f32;
  readonly noise: f32;
}

/** The points of a sweep that takes `length` samples, by their position. */
export function sweepPoints(from: f32, to: f32, length: i32): (position: i32) => SweepPoint {
  const step: f32 = 1 / f32(length);
  const [middle, slope] = [(from + to) * 0.5, step * (to - from)];
  return (position) => {
    const pastMiddle = f32(position - (length >> 1));
    const [x, c, rise] = [f32(position) * step, pastMiddle * step, pastMiddle * slope];
    return { from, to, x, middle, c, rise, noise: centred(noiseAt(position)) };
  };
}

/** How a parameter moves to its goal. */
export const SWEEPS: Readonly<Record<Line, (point: SweepPoint) => f32>> = {
  ...ENVELOPES,
  lin: ({ middle, rise }) => middle + rise,
  cos: ({ from, to, middle, c }) => middle + (to - from) * c * sineOverX(c),
  sqe: ({ from, to, c }) => square(from, to, 0.5 - c),
  cub: ({ from, to, c }) => cubic(from, to, 2 * c),
  ncl: ({ from, to, middle, c, noise }) => middle + (to - from) * (c + twoHumps(c + 0.5, noise)),
  nhl: ({ from, to, middle, c, noise }) => middle + (to - from) * (c + oneHump(c + 0.5, noise)),
  uwh: ({ from, to, middle, noise }) => middle + (to - from) * noise,
};
