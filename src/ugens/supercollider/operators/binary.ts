'use dsp';

import {
  abs,
  ceil,
  copysign,
  exp,
  f32,
  f64,
  floor,
  i32,
  isAudio,
  isFixed,
  log,
  max,
  min,
  pull,
  reset,
  type Sample,
  type Signal,
  signal,
  trunc,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { atan2f, hypotf, positivePowf, powf } from '../../../core/maths/floats.ts';
import { Rate } from '../../../core/synthdef/types.ts';
import { clip, isNotANumber } from '../../parts/math.ts';
import { randomBipolar, randomDouble, randomUnit } from '../../parts/random.ts';
import { fold, mod, wrap } from '../../parts/ranges.ts';
import * as simd from './approximations.ts';
import { isVectorised, type Operand, operand, restsAt } from './operands.ts';
import { remainder } from './ranges.ts';

type Operator = (a: f32, b: f32) => f32;

const isStream = (): boolean => unit.rate === Rate.demand;
const square = (x: f32): f32 => x * x;
const add: Operator = (a, b) => a + b;

/** A negative base gives the negated power of its magnitude. */
export function signedPower(base: f32, exponent: f32): f32 {
  const power = (unit.frames > 1 ? positivePowf : powf)(abs(base), exponent);
  return base < 0 ? -power : power;
}

function integerGcd(a: i32, b: i32): i32 {
  let x: i32 = a;
  let y: i32 = b;
  while (y > 0) [x, y] = [y, x % y];
  return x;
}

/** Of the whole parts, by Euclid's algorithm. It is negative if neither is positive. */
function gcd(a: f32, b: f32): f64 {
  let x: f64 = abs(trunc(a));
  let y: f64 = abs(trunc(b));
  if (x < 2 ** 31 && y < 2 ** 31) x = integerGcd(i32(x), i32(y));
  else for (let step: i32 = 0; step < 64 && y > 0; step++) [x, y] = [y, remainder(x, y)];
  return a < 1 && b < 1 ? -x : x;
}

function lcm(a: f32, b: f32): f32 {
  const product: f64 = f64(trunc(a)) * trunc(b);
  return product === 0 ? 0 : product / gcd(a, b);
}

function clip2(a: f32, b: f32): f32 {
  if (isVectorised()) return max(0 - b, min(a, b));
  if (isStream()) return clip(a, -b, b);
  return a > b ? b : a < -b ? -b : a;
}

const ordered = (a: f32, b: f32): [f32, f32] => (b > a ? [a, b] : [b, a]);

/** Over a block, scsynth draws a bipolar number, so the range reaches as far below the lower limit. */
function rrand(a: f32, b: f32): f32 {
  const [low, high] = ordered(a, b);
  return low + (unit.blockSize === 1 ? randomUnit() : randomBipolar()) * (high - low);
}

function exprand(a: f32, b: f32): f32 {
  const [low, high] = ordered(a, b).map(f64);
  return low * exp(log(high / low) * randomDouble());
}

/** In the order of their special indices. scsynth adds for those that it lacks. */
const OPERATORS: Readonly<Record<string, Operator>> = {
  add,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  idiv: (a, b) => floor(a / b),
  div: (a, b) => a / b,
  mod,
  eq: (a, b) => (a === b ? 1 : 0),
  ne: (a, b) => (a !== b ? 1 : 0),
  lt: (a, b) => (a < b ? 1 : 0),
  gt: (a, b) => (a > b ? 1 : 0),
  le: (a, b) => (a <= b ? 1 : 0),
  ge: (a, b) => (a >= b ? 1 : 0),
  min,
  max,
  bitAnd: (a, b) => f32(i32(a) & i32(b)),
  bitOr: (a, b) => f32(i32(a) | i32(b)),
  bitXor: (a, b) => f32(i32(a) ^ i32(b)),
  lcm,
  gcd,
  round: (x, step) => (step === 0 ? x : floor(x / step + 0.5) * step),
  roundUp: (x, step) => (step === 0 ? x : ceil(x / step) * step),
  trunc: (x, step) => (step === 0 ? x : floor(x / step) * step),
  atan2: atan2f,
  hypot: hypotf,
  hypotApx: (a, b) => abs(a) + abs(b) - (Math.SQRT2 - 1) * min(abs(a), abs(b)),
  pow: (a, b) => (isVectorised() ? copysign(simd.pow(abs(a), b), a) : signedPower(a, b)),
  leftShift: (a, b) => f32(i32(a) << i32(b)),
  rightShift: (a, b) => f32(i32(a) >> i32(b)),
  unsignedRightShift: add,
  fill: add,
  ring1: (a, b) => a * b + a,
  ring2: (a, b) => a * b + a + b,
  ring3: (a, b) => a * a * b,
  ring4: (a, b) => a * a * b - a * b * b,
  difsqr: (a, b) => a * a - b * b,
  sumsqr: (a, b) => a * a + b * b,
  sqrsum: (a, b) => square(a + b),
  sqrdif: (a, b) => square(a - b),
  absdif: (a, b) => abs(a - b),
  thresh: (a, b) => (a < b ? 0 : a),
  amclip: (a, b) => a * 0.5 * (b + abs(b)),
  scaleneg: (a, b) => (isStream() ? (abs(a) - a) * (0.5 * b + 0.5) + a : a >= 0 ? a : a * b),
  clip2,
  excess: (a, b) => (isStream() ? a - clip(a, -b, b) : a > b ? a - b : a < -b ? a + b : 0),
  fold2: (a, b) => fold(a, -b, b),
  wrap2: (a, b) => wrap(a, -b, b),
  firstArg: (a) => a,
  rrand,
  exprand,
};

export const BINARY_OPERATORS: readonly string[] = Object.keys(OPERATORS);

/** Those whose control-rate operand scsynth ramps with SIMD code. */
const SIMD_RAMPS = new Set(
  'add sub mul div eq ne lt gt le ge min max pow difsqr sumsqr sqrsum sqrdif clip2'.split(' '),
);

function divide(a: Operand, b: Operand, quotient: f32): f32 {
  if (isFixed(b.target)) return a.value * (isVectorised() ? simd.reciprocal(b.target) : 1 / b.target);
  if (restsAt(a, 0) || restsAt(b, 0)) return 0;
  return b.rests ? a.value * (1 / b.target) : quotient;
}

/** Where scsynth gives another result than `usual` over a block, because an operand is slower than audio rate. */
const BLOCK_FORMS: Readonly<Record<string, (a: Operand, b: Operand, usual: f32) => f32>> = {
  sub: (a, b, usual) => (!isVectorised() && restsAt(a, 0) ? b.value : usual),
  // A gain of zero also silences NaN and infinity.
  mul: (a, b, usual) => (restsAt(a, 0) || restsAt(b, 0) ? 0 : usual),
  idiv: (a, _, usual) => (restsAt(a, 0) ? 0 : usual),
  div: divide,
  mod: (a, b, usual) => (restsAt(a, 0) ? 0 : restsAt(b, 0) ? a.value : usual),
  firstArg: (a, b, usual) => (isAudio(a.target) ? usual : a.value + b.value),
};

function overBlock(name: string, a: Signal, b: Signal): Sample {
  const [x, y] = [a, b].map((input) => operand(input, { simd: SIMD_RAMPS.has(name), drifts: true }));
  const form = BLOCK_FORMS[name];
  return (): f32 => {
    // scsynth's table for the other SIMD block sizes has the wrong entry here.
    const isMistaken = name === 'exprand' && isFixed(a) && isVectorised() && unit.blockSize !== 64;
    const operate = isMistaken ? rrand : OPERATORS[name];
    const usual: f32 = operate(f32(x.value), f32(y.value));
    return form ? form(x, y, usual) : usual;
  };
}

export const BinaryOpUGen = ugen({
  rates: ['ar', 'kr', 'ir', 'dr'],
  inputs: { a: signal(), b: signal() },
  check: ({ specialIndex }) => (BINARY_OPERATORS[specialIndex] ? undefined : `has no operator ${specialIndex}`),
  setup({ a, b }) {
    const name = BINARY_OPERATORS[unit.specialIndex];
    if (unit.blockSize > 1) return overBlock(name, a, b);
    const operate = (x: f32, y: f32): f32 => OPERATORS[name](x, y);
    if (!isStream()) return () => operate(a, b);
    return {
      next(): f32 {
        const [x, y] = [pull(a), pull(b)];
        return isNotANumber(x) || isNotANumber(y) ? Number.NaN : operate(x, y);
      },
      reset(): void {
        reset(a);
        reset(b);
      },
    };
  },
});
