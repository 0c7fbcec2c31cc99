'use dsp';

// The elementary functions as scsynth's SIMD operators compute them: a range reduction and a polynomial, after Cephes.
// They are a few ulps off, which is heard once a frequency or a feedback path depends on it. They also vectorise.
import { abs, bitsOfFloat, copysign, f32, floatFromBits, i32, nearest, sqrt } from '../../../core/dsp/index.ts';
import { PI } from '../../parts/math.ts';

const SIGN_BIT = 1 << 31;
const EXPONENT_BITS = 0x7f800000;
const MANTISSA_BITS = 0x007fffff;
const LARGEST_FLOAT = 3.4028234663852886e38;
/** Constants in parts, each short enough for its multiples to be exact. */
const LN_2 = [0.693359375, -2.1219444e-4];
const QUARTER_PI = [0.78515625, 2.4187564849853516e-4, 3.774894977445941e-8];

// Coefficients, from the lowest power up.
const EXP = [1, 1.00000036, 0.49999967, 0.16665561, 0.04167007, 0.008420792, 0.00138612];
const LOG = [
  0.33333331174, -0.24999993993, 0.20000714765, -0.16668057665, 0.14249322787, -0.12420140846, 0.1167699874,
  -0.1151461031, 0.070376836292,
];
const SIN = [-0.16666654611, 0.0083321608736, -0.00019515295891];
const COS = [0.04166664568298827, -0.001388731625493765, 0.00002443315711809948];
const TAN = [0.333331555, 0.133388251, 0.053409569, 0.0244352967, 0.0031127031, 0.00938921049];
const ASIN = [0.166667521, 0.0749531016, 0.0454690196, 0.0241855029, 0.042157013];
const ATAN = [-0.333329499, 0.19977732, -0.138778776, 0.0805428475];
const TANH = [-0.333332819422, 0.133314422036, -0.0537397155531, 0.0206390887954, -0.00570498872745];

const polynomial = (x: f32, coefficients: readonly number[]): f32 => coefficients.reduceRight((sum, c) => sum * x + c);

/** x + x³ p(x²) */
const oddSeries = (x: f32, coefficients: readonly number[]): f32 => x + x * (x * x) * polynomial(x * x, coefficients);

const lessMultiple = (x: f32, count: f32, parts: readonly number[]): f32 =>
  parts.reduce((rest, part) => rest - count * part, x);

/** Negates `x` if the sign bit of `bits` is set. */
const flipped = (x: f32, bits: i32): f32 => floatFromBits(bitsOfFloat(x) ^ (bits & SIGN_BIT));

/** e ^ x = 2 ^ n × e ^ rest, while that is a normal float. */
function moderateExp(x: f32): f32 {
  const n = nearest(x * Math.LOG2E);
  // The sum has n in its lowest bits.
  const scale = bitsOfFloat(n + 1.5 * 2 ** 23) << 23;
  return floatFromBits(bitsOfFloat(polynomial(lessMultiple(x, n, LN_2), EXP)) + scale);
}

export function exp(x: f32): f32 {
  const power = moderateExp(x);
  const bounded = x > 88.72283905206835 ? LARGEST_FLOAT : power;
  return x < -88 ? 0 : bounded;
}

/** log(2 ^ n × (1 + t)), with 1 + t between √½ and √2. It is finite for any x, even where it has no meaning. */
export function log(x: f32): f32 {
  const bits = bitsOfFloat(x);
  const mantissa = floatFromBits((bits & ~EXPONENT_BITS) | bitsOfFloat(0.5));
  const isLow = mantissa < Math.SQRT1_2;
  const n = f32(((bits & EXPONENT_BITS) >> 23) - (isLow ? 127 : 126));
  const t = mantissa + ((isLow ? mantissa : 0) - 1);
  const tail = polynomial(t, LOG) * t * t * t + n * LN_2[1] - 0.5 * t * t;
  return t + tail + n * LN_2[0];
}

export const log2 = (x: f32): f32 => log(x) * Math.LOG2E;
export const log10 = (x: f32): f32 => log(x) * Math.LOG10E;

export function pow(base: f32, exponent: f32): f32 {
  const power = exp(exponent * log(base));
  return base === 0 ? 0 : power;
}

/** |x| as an even number of eighths of a turn, and the rest. */
function inEighths(x: f32): [eighths: i32, rest: f32] {
  const eighths = (i32(abs(x) * (4 / PI)) + 1) & ~1;
  return [eighths, lessMultiple(abs(x), f32(eighths), QUARTER_PI)];
}

function sineOf(eighths: i32, rest: f32): f32 {
  const square = rest * rest;
  const sine = polynomial(square, SIN) * square * rest + rest;
  const cosine = polynomial(square, COS) * square * square - 0.5 * square + 1;
  return flipped((eighths & 2) === 0 ? sine : cosine, eighths << 29);
}

export function sin(x: f32): f32 {
  const [eighths, rest] = inEighths(x);
  return flipped(sineOf(eighths, rest), bitsOfFloat(x));
}

export function cos(x: f32): f32 {
  const [eighths, rest] = inEighths(x);
  return sineOf(eighths + 2, rest);
}

export function tan(x: f32): f32 {
  const [eighths, rest] = inEighths(x);
  const tangent = oddSeries(rest, TAN);
  return flipped((eighths & 2) === 0 ? tangent : -1 / tangent, bitsOfFloat(x));
}

/** The sine of half the angle whose cosine is |x|. */
const halfAngleSine = (x: f32): f32 => sqrt((1 - abs(x)) * 0.5);

/** Zero outside [-1, 1], as is acos. */
export function asin(x: f32): f32 {
  const isSteep = abs(x) > 0.5;
  const angle = oddSeries(isSteep ? halfAngleSine(x) : abs(x), ASIN);
  return abs(x) > 1 ? 0 : copysign(isSteep ? PI / 2 - angle - angle : angle, x);
}

export function acos(x: f32): f32 {
  const angle = oddSeries(abs(x) > 0.5 ? halfAngleSine(x) : x, ASIN);
  if (abs(x) > 1) return 0;
  if (x > 0.5) return angle + angle;
  return x > -0.5 ? PI / 2 - angle : PI - (angle + angle);
}

/** Measured from the nearest of 0, π/4 and π/2. */
export function atan(x: f32): f32 {
  const size = abs(x);
  const far = size > Math.SQRT2 + 1 ? [f32(PI / 2), -1 / size] : [f32(PI / 4), (size - 1) / (size + 1)];
  const [origin, t] = size > Math.SQRT2 - 1 ? far : [0, size];
  return copysign(origin + t + t * (t * t) * polynomial(t * t, ATAN), x);
}

export function tanh(x: f32): f32 {
  const size = abs(x);
  if (size < 0.625) return polynomial(x * x, TANH) * (x * x) * x + x;
  return copysign(size > 22 ? 1 : 1 - 2 / (moderateExp(size + size) + 1), x);
}

/**
 * The processor's 12-bit estimate of 1 / x, after one step of Newton's method. Its last bit differs between makes,
 * except that a power of two always comes out one ulp low, and zero and infinity as NaN.
 */
export function reciprocal(x: f32): f32 {
  const estimate = (1 / x) * (1 - 2 ** -12);
  return (bitsOfFloat(x) & MANTISSA_BITS) === 0 ? estimate + estimate - x * estimate * estimate : 1 / x;
}
