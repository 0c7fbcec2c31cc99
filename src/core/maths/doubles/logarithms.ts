'use dsp';

import { abs, copysign, f64, max, min, trunc } from '../../dsp/numbers.ts';
import { highWord, withHighWord } from './bits.ts';
import { economised, LN_2, LOG2_OF_E, LOG10_OF_2, LOG10_OF_E } from './constants.ts';
import { exp } from './exponential.ts';
import { divided, finerSeries, orderedSum, type Pair, series, shortened } from './pairs.ts';

const HIGH_WORD_OF_ROOT_HALF = 0x3fe6a09e;
/** So many octaves up, a denormal number is a normal one. */
const SHIFT = 64;

/** x = 2 ^ octaves × (1 + f), with 1 + f between √½ and √2. Then ln(1 + f) = 2 atanh s, where s = f / (2 + f). */
function decompose(x: f64): [octaves: f64, f: f64] {
  const isDenormal = x < 2 ** -1022;
  const normal = isDenormal ? x * 2 ** SHIFT : x;
  const octaves = (highWord(normal) - HIGH_WORD_OF_ROOT_HALF) >> 20;
  return [f64(octaves - (isDenormal ? SHIFT : 0)), withHighWord(normal, highWord(normal) - (octaves << 20)) - 1];
}

const REACH = 0.1716 ** 2;
/** atanh s = s + s³/3 + s⁵/5 + ..., from the second term on and from the third. */
const ATANH = economised((n) => 1 / (2 * n + 3), REACH, 7);
const LATE_ATANH = economised((n) => 1 / (2 * n + 5), REACH, 8);

const isPositiveFinite = (x: f64): boolean => x > 0 && x < Infinity;

/** `ordinary` only sees numbers that have a logarithm. */
const logarithm =
  (ordinary: (octaves: f64, f: f64) => f64) =>
  (x: f64): f64 => {
    if (x > 0) return x < Infinity ? ordinary(...decompose(x)) : x;
    return x === 0 ? -Infinity : NaN;
  };

/** 2s = f - f²/2 + s f²/2, so that the error of s hardly counts. */
export const log = logarithm((octaves, f) => {
  const s = f / (2 + f);
  const [sum, lost] = orderedSum(octaves * LN_2[0], f);
  const half = 0.5 * f * f;
  const early = lost + octaves * LN_2[1] + s * half;
  const twice = ATANH.map((coefficient) => 2 * coefficient);
  return sum + (early + s * (s * s) * series(s * s, twice) - half);
});

/** To the base in which 2 and e have these logarithms. */
const toBase = (ofTwo: Pair, ofE: Pair): ((x: f64) => f64) =>
  logarithm((octaves, f) => {
    const [head, tail, rough] = divided([f, -0], orderedSum(2, f));
    const rest = tail + rough * (rough * rough) * series(rough * rough, ATANH);
    const [sum, lost] = orderedSum(octaves * ofTwo[0], head * (2 * ofE[0]));
    return sum + (lost + octaves * ofTwo[1] + head * (2 * ofE[1]) + rest * (2 * (ofE[0] + ofE[1])));
  });

export const log2 = toBase([1, 0], LOG2_OF_E);
export const log10 = toBase(LOG10_OF_2, LOG10_OF_E);

/** ln x to about 66 bits, as a large exponent multiplies its error. */
export function fineLog(x: f64): Pair {
  // With 17 bits the cube is exact, and atanh(head + tail) = atanh head + atanh step.
  const [octaves, f] = decompose(x);
  const [head, tail, rough] = divided([f, -0], orderedSum(2, f), 17);
  const step = tail / (1 - head * rough);
  const [square, cube] = [head * head, head * head * head];
  const third = shortened(cube * (1 / 3));
  const small = step + (cube - 3 * third + step * step * step) * (1 / 3);
  const late = cube * square * finerSeries(square, LATE_ATANH);
  const [inner, innerLost] = orderedSum(2 * head, 2 * third);
  const [sum, lost] = orderedSum(octaves * LN_2[0], inner);
  return [sum, lost + innerLost + octaves * LN_2[1] + 2 * small + 2 * late];
}

/** Any base but 1 overflows or vanishes long before this exponent. */
const HUGE = 2 ** 100;

function positivePower(base: f64, exponent: f64): f64 {
  const y = max(-HUGE, min(HUGE, exponent));
  const [logHead, logTail] = fineLog(base);
  const [yShort, logShort] = [shortened(y), shortened(logHead + logTail)];
  return exp(yShort * logShort, (y - yShort) * logShort + y * (logHead - logShort + logTail));
}

const isWhole = (x: f64): boolean => trunc(x) === x;

export function pow(base: f64, exponent: f64): f64 {
  const size = abs(base);
  const limit = exponent === 0 ? 1 : exponent > 0 ? size : exponent < 0 ? 1 / size : exponent;
  const power = size === 1 ? size : isPositiveFinite(size) ? positivePower(size, exponent) : limit;
  if (base > 0) return power;
  if (!isWhole(exponent)) return base < 0 && base > -Infinity ? NaN : power;
  return isWhole(exponent / 2) ? power : copysign(power, base);
}
