'use dsp';

import * as dsp from '../../../core/dsp/index.ts';
import {
  abs,
  ceil,
  copysign,
  f32,
  f64,
  firstSample,
  floor,
  i32,
  min,
  pull,
  reset,
  server,
  signal,
  sqrt,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { coshf, polynomial, powf, shiftedSine, sinhf } from '../../../core/maths/floats.ts';
import { Rate } from '../../../core/synthdef/types.ts';
import { isNotANumber, PI, TWO_PI } from '../../parts/math.ts';
import { randomBipolar, randomUnit } from '../../parts/random.ts';
import * as simd from './approximations.ts';
import { isVectorised } from './operands.ts';
import { clipSample } from './ranges.ts';

type Operator = (x: f32) => f32;

const math = (): typeof dsp | typeof simd => (isVectorised() ? simd : dsp);

const power = (base: f32, exponent: f32): f32 => (isVectorised() ? simd.pow : powf)(base, exponent);

/** Where only the SIMD form drops a sign before it takes a logarithm. */
const simdAbs = (x: f32): f32 => (isVectorised() ? abs(x) : x);
/** The SIMD form multiplies by the reciprocal, and before 3.14 so did the other. */
const over = (x: f32, divisor: number): f32 =>
  server.follows('3.14') && !isVectorised() ? x / divisor : x * (1 / divisor);
const octavesFromA = (freq: f32): f32 => math().log2(simdAbs(over(freq, 440)));

const same: Operator = (x) => x;
const inUnitRange = (x: f32, value: f32): f32 => (x < 0 || x > 1 ? 0 : value);

/** The Taylor series of sin x / x, in x². */
const SINE = [1, -6, 120, -5040, 362880, -39916800, 6227020800, -1307674368000, 355687428096000].map((n) => 1 / n);
/** What the double π lacks. */
const PI_TAIL = 1.2246467991473532e-16;

/** sin x from 0 to π, with no call. */
function sineOfArch(x: f64): f32 {
  const angle = min(x, PI - x + PI_TAIL);
  return angle * polynomial(angle * angle, SINE);
}

/** In the order of their special indices. scsynth passes its input on for those that it lacks. */
const OPERATORS: Readonly<Record<string, Operator>> = {
  neg: (x) => (isVectorised() ? 0 - x : -x),
  not: (x) => (x > 0 ? 0 : 1),
  isNil: same,
  notNil: same,
  bitNot: (x) => f32(~i32(x)),
  abs,
  asFloat: same,
  asInteger: same,
  ceil,
  floor,
  frac: (x) => x - floor(x),
  sign: (x) => (x < 0 ? -1 : x > 0 ? 1 : 0),
  squared: (x) => x * x,
  cubed: (x) => x * x * x,
  sqrt: (x) => copysign(sqrt(abs(x)), x),
  exp: (x) => math().exp(x),
  reciprocal: simd.reciprocal,
  midicps: (note) => 440 * power(2, over(note - 69, 12)),
  cpsmidi: (freq) => octavesFromA(freq) * 12 + 69,
  midiratio: (interval) => power(2, over(interval, 12)),
  ratiomidi: (ratio) => 12 * math().log2(ratio),
  dbamp: (decibels) => power(10, decibels * 0.05),
  ampdb: (amplitude) => math().log10(simdAbs(amplitude)) * 20,
  octcps: (octave) => 440 * power(2, octave - 4.75),
  cpsoct: (freq) => octavesFromA(freq) + 4.75,
  log: (x) => math().log(x),
  log2: (x) => math().log2(x),
  log10: (x) => math().log10(isVectorised() ? x : abs(x)),
  sin: (x) => math().sin(x),
  cos: (x) => math().cos(x),
  tan: (x) => math().tan(x),
  asin: (x) => math().asin(x),
  acos: (x) => math().acos(x),
  atan: (x) => math().atan(x),
  sinh: sinhf,
  cosh: coshf,
  tanh: (x) => math().tanh(x),
  rand: (x) => randomUnit() * x,
  rand2: (x) => randomBipolar() * x,
  linrand: (x) => min(randomUnit(), randomUnit()) * x,
  bilinrand: (x) => (randomUnit() - randomUnit()) * x,
  sum3rand: (x) => f32((f64(randomUnit() + randomUnit() + randomUnit()) - 1.5) * 0.666666667) * x,
  distort: (x) => (isVectorised() ? x * (1 / (1 + abs(x))) : x / (1 + abs(x))),
  softclip: (x) => (abs(x) <= 0.5 ? x : (abs(x) - 0.25) / x),
  coin: (x) => (randomUnit() < x ? 1 : 0),
  digitValue: same,
  silence: () => 0,
  thru: same,
  rectWindow: (x) => inUnitRange(x, 1),
  hanWindow: (x) => inUnitRange(x, 0.5 - 0.5 * shiftedSine(x * TWO_PI, 1)),
  welWindow: (x) => inUnitRange(x, sineOfArch(f64(x) * PI)),
  triWindow: (x) => inUnitRange(x, x < 0.5 ? 2 * x : 2 - 2 * x),
  ramp: (x) => clipSample(x, 0, 1),
  scurve: (x) => (x <= 0 ? 0 : x >= 1 ? 1 : x * x * (3 - 2 * x)),
};

export const UNARY_OPERATORS: readonly string[] = Object.keys(OPERATORS);

export const UnaryOpUGen = ugen({
  rates: ['ar', 'kr', 'ir', 'dr'],
  inputs: { a: signal() },
  check: ({ specialIndex }) => (UNARY_OPERATORS[specialIndex] ? undefined : `has no operator ${specialIndex}`),
  setup({ a }) {
    const name = UNARY_OPERATORS[unit.specialIndex];
    const operate = (x: f32): f32 => OPERATORS[name](x);
    if (unit.rate !== Rate.demand) return () => operate(a);
    const next = (): f32 => {
      const x = pull(a);
      // A coin is tossed even after the stream has ended.
      if (isNotANumber(x) && name !== 'coin') return x;
      const y = operate(x);
      return isNotANumber(x) ? x : y;
    };
    // As in scsynth, the constructor uses up a value.
    firstSample(next());
    return { next, reset: (): void => reset(a) };
  },
});
