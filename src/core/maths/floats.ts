'use dsp';

// Single-precision functions that round as glibc's do, which is not always correctly. A recurrence or a random walk
// makes the last bit heard, so these use the same published polynomials, summed in the same order. Those that are
// no kernels make no calls, and so vectorise.
import {
  abs,
  bitsOfFloat,
  copysign,
  cos,
  type Doubles,
  f32,
  f64,
  floatFromBits,
  type i32,
  kernel,
  log,
  max,
  min,
  nearest,
  pow,
  sin,
  sqrt,
  tan,
} from '../dsp/index.ts';
import { log2OfPoint, logOfPoint, OCTAVE_STEPS, octave, reciprocalOfPoint } from './float-tables.ts';

const { PI } = Math;

/** The polynomial with these coefficients, lowest first, in the type of `x`. */
export const polynomial = (x: number, coefficients: readonly number[]): number =>
  coefficients.reduceRight((sum, coefficient) => sum * x + coefficient);

/** `i32(x)` for a whole number below 2^22 in size, with none of the checks that make that slow. */
const smallInteger = (x: f32): i32 => bitsOfFloat(x + 1.5 * 2 ** 23) - bitsOfFloat(1.5 * 2 ** 23);

/** Above this, one multiple of π/2 in double precision is too coarse. */
const LARGE = 2 ** 20;

/** The nearest number of quarter turns, and the angle that is left. */
function quarterTurns(x: f64): [i32, f64] {
  const turns = nearest(x * (2 / PI));
  return [smallInteger(turns), x - turns * (PI / 2)];
}

const SINE = [1, -0.16666654943701084, 0.008332178146138854, -0.00019517298981385725];
const COSINE = [1, -0.49999999725108224, 0.041666623324344516, -0.001388676379437604, 2.4390450703564542e-5];

/** sin(x + quarters × π/2), for an x that is not large. */
export function shiftedSine(x: f32, quarters: number): f32 {
  const [turns, rest] = quarterTurns(x);
  const quadrant = turns + quarters;
  const value: f32 = (quadrant & 1) === 0 ? rest * polynomial(rest * rest, SINE) : polynomial(rest * rest, COSINE);
  return (quadrant & 2) === 0 ? value : -value;
}

export const sinf = kernel((x: f32): f32 => (abs(x) < LARGE ? shiftedSine(x, 0) : sin(x)));
export const cosf = kernel((x: f32): f32 => (abs(x) < LARGE ? shiftedSine(x, 1) : cos(x)));

/** The terms of tan x from x⁵ on, alternately. */
const TANGENT = [
  [0.13333334, 0.0218694881, 0.00359207904, 0.000588041265, 7.81794442e-5, -1.85586377e-5],
  [0.0539682545, 0.00886323955, 0.00145620946, 0.00024646314, 7.14072521e-5, 2.59073058e-5],
];
const QUARTER_PI = [0.785398126, 3.77489471e-8];

/** tan(x + tail) - x, for a small x. */
function tangentExcess(x: f32, tail: f32): f32 {
  const square = x * x;
  const [even, odd] = TANGENT.map((terms) => polynomial(square * square, terms));
  return tail + square * (square * x * (even + square * odd) + tail) + square * x * (1 / 3);
}

/** -1 / (x + excess), refined from the upper halves of the divisor and the quotient. */
function negativeReciprocal(x: f32, excess: f32): f32 {
  const upperHalf = (value: f32): f32 => floatFromBits(bitsOfFloat(value) & -4096);
  const rough = -1 / (x + excess);
  const [divisor, result] = [upperHalf(x + excess), upperHalf(rough)];
  return result + rough * (1 + result * divisor + result * (excess - (divisor - x)));
}

export const tanf = kernel((angle: f32): f32 => {
  if (!(abs(angle) < LARGE)) return tan(angle);
  const [turns, rest] = quarterTurns(angle);
  const isEven = (turns & 1) === 0;
  const x: f32 = abs(rest);
  const tail: f32 = abs(rest) - x;
  const sign = copysign(f32(1), f32(rest));
  if (x < 0.67433548) {
    const excess = tangentExcess(x, tail);
    if (x < 2 ** -13) return sign * (isEven ? x : -1 / x);
    return sign * (isEven ? x + excess : negativeReciprocal(x, excess));
  }
  // tan(π/4 - d) = (1 - tan d) / (1 + tan d)
  const d = QUARTER_PI[0] - x + (QUARTER_PI[1] - tail);
  const one = f32(isEven ? 1 : -1);
  const excess = tangentExcess(d, 0);
  const t = d + excess;
  return sign * (one - 2 * (abs(d) < 2 ** -13 ? d : d - ((t * t) / (t + one) - excess)));
});

/** The terms of x - atan x, alternately. */
const ARCTANGENT = [
  [0.333333343, 0.142857149, 0.0909088701, 0.0666107312, 0.0497687794, 0.0162858199],
  [-0.200000003, -0.111111104, -0.0769187585, -0.0583357029, -0.0365315713],
];

/** atan x = atan c + atan((x - c) / (1 + c x)), about c = 0, 1/2, 1, 3/2 or infinity; for x >= 0. */
function arctangent(x: f32): f32 {
  const forCentre = (values: readonly number[]): f32 =>
    [7 / 16, 11 / 16, 19 / 16, 39 / 16].reduce(
      (below, end, at) => (x < end ? below : f32(values[at + 1])),
      f32(values[0]),
    );
  const c = forCentre([0, 0.5, 1, 1.5, 0]);
  const centre = forCentre([0, 0.463647604, QUARTER_PI[0], 0.982793689, 2 * QUARTER_PI[0]]);
  const centreTail = forCentre([0, 5.01215824e-9, QUARTER_PI[1], 3.44732172e-8, 2 * QUARTER_PI[1]]);
  const rest = (x < 39 / 16 ? x - c : -1) / (x < 39 / 16 ? 1 + c * x : x);
  const square = rest * rest;
  const [even, odd] = ARCTANGENT.map((terms) => polynomial(square * square, terms));
  return centre - (rest * (square * even + square * square * odd) - centreTail - rest);
}

export const atanf = kernel((x: f32): f32 => copysign(arctangent(abs(x)), x));

export function atan2f(y: f32, x: f32): f32 {
  const ratio = abs(y) === abs(x) ? (y === 0 ? 0 : f32(1)) : abs(y / x);
  const angle = arctangent(ratio);
  return copysign(bitsOfFloat(x) < 0 && ratio < 2 ** 60 ? PI - (angle - (PI - Math.fround(PI))) : angle, y);
}

export function hypotf(a: f32, b: f32): f32 {
  const length: f32 = sqrt(f64(a) * a + f64(b) * b);
  return abs(a) === Infinity || abs(b) === Infinity ? Infinity : length;
}

/** About 0.7, where the points of the tables begin. */
const LOWEST_MANTISSA = 0x3f330000;
const LOG_ONE_PLUS = [0, 1, -0.4999997485802103, 0.333456765744066, -0.25089342214237154];
const LOG2_ONE_PLUS = [
  0, 1.4426950408774342, -0.7213474675006291, 0.480898481472577, -0.36092606229713164, 0.288457581109214,
];

const isPositiveNormal = (x: f32): boolean => x > 2 ** -126 && x < Infinity;

/** The logarithm of the exponent and of a point near the mantissa, plus a `series` in the distance from that point. */
function logarithm(x: f32, logOfTwo: number, logs: Doubles, series: readonly number[]): f64 {
  const offset = bitsOfFloat(x) - LOWEST_MANTISSA;
  const exponent = offset >> 23;
  const mantissa: f64 = floatFromBits(bitsOfFloat(x) - (exponent << 23));
  const point = (offset >> 19) & 15;
  return polynomial(mantissa * reciprocalOfPoint[point] - 1, series) + (logs[point] + f64(exponent) * logOfTwo);
}

/** For a loop that does little else, whose turns then overlap. */
export const inlineLogf = (x: f32): f32 =>
  isPositiveNormal(x) ? logarithm(x, Math.LN2, logOfPoint, LOG_ONE_PLUS) : log(x);
export const logf = kernel((x: f32): f32 => inlineLogf(x));

const twoToThe = (exponent: i32): f32 => floatFromBits((exponent + 127) << 23);

const EXP2 = [1, 0.6931471806916203, 0.2402284522445722, 0.05550361559341535];

/** Beyond this, a power is zero or infinity. */
const MOST_OCTAVES = 160;

/** 2 ^ octaves. `scale` gives 2 ^ n for a whole n. */
function exp2(octaves: f64, scale: (n: i32) => f64): f32 {
  const steps = nearest(octaves * OCTAVE_STEPS);
  const step = octave[smallInteger(steps) & (OCTAVE_STEPS - 1)] * scale(smallInteger(steps) >> 5);
  const rest = octaves - steps * (1 / OCTAVE_STEPS);
  return step * (EXP2[0] + EXP2[1] * rest + rest * rest * (EXP2[2] + EXP2[3] * rest));
}

export const powf = kernel((base: f32, exponent: f32): f32 => {
  const octaves = exponent * logarithm(base, 1, log2OfPoint, LOG2_ONE_PLUS);
  return isPositiveNormal(base) && abs(octaves) < 125 ? exp2(octaves, twoToThe) : pow(base, exponent);
});

/** The same for a base that is not negative, with no call. */
export function positivePowf(base: f32, exponent: f32): f32 {
  const isDenormal = base < 2 ** -126;
  const logOfNormal = logarithm(base * (isDenormal ? f32(2 ** 23) : 1), 1, log2OfPoint, LOG2_ONE_PLUS);
  const correction: f32 = base === 0 ? -Infinity : isDenormal ? -23 : base < Infinity ? 0 : base;
  const octaves = max(-MOST_OCTAVES, min(MOST_OCTAVES, exponent * (logOfNormal + correction)));
  const power = exp2(octaves, (n) => f64(twoToThe(n >> 1)) * twoToThe(n - (n >> 1)));
  return exponent === 0 || base === 1 ? 1 : power;
}

/** The terms of e ^ x, alternately: as many as leave an error of 1e-14 within half an octave. */
const EXP = [
  [1, 2, 24, 720, 40320, 3628800],
  [1, 6, 120, 5040, 362880, 39916800],
].map((factorials) => factorials.map((factorial) => 1 / factorial));

/** e ^ ±x = 2 ^ ±octaves × (even ± odd) */
function inOctaves(x: f64, octaves: f64): [even: f64, odd: f64] {
  const rest = x - octaves * Math.LN2;
  const [even, odd] = EXP.map((terms) => polynomial(rest * rest, terms));
  return [even, rest * odd];
}

/** `f32(exp(x))` for an x that is not above zero, with no call. It gives zero for a denormal. */
export function fallingExp(x: f64): f32 {
  const octaves = nearest(max(-126, x * Math.LOG2E));
  const [even, odd] = inOctaves(x, octaves);
  const scaled = f32(even + odd) * twoToThe(smallInteger(octaves));
  return x < -126 * Math.LN2 ? 0 : scaled;
}

/** Beyond this, sinh and cosh overflow. */
const LARGEST_AREA = 90;

/** (e ^ |x| + sign × e ^ -|x|) / 2 */
function hyperbolic(x: f32, sign: 1 | -1): f32 {
  const size: f64 = min(LARGEST_AREA, abs(x));
  const octaves = nearest(size * Math.LOG2E);
  const [even, odd] = inOctaves(size, octaves);
  const up = 4 * f64(twoToThe(smallInteger(octaves) - 3));
  const down = (sign * 0.25) / up;
  return (up + down) * even + (up - down) * odd;
}

export const sinhf = (x: f32): f32 => copysign(hyperbolic(x, -1), x);
export const coshf = (x: f32): f32 => hyperbolic(x, 1);
