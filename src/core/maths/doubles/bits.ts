// A double's exponent. The intermediate form only reaches a double's bits by way of a vector.
import { constant, int, type Node } from '../../compiler/ir.ts';
import { asNumber, type f64, type i32 } from '../../dsp/numbers.ts';
import { builder } from '../../dsp/staging/trace.ts';
import { convert } from '../../dsp/staging/values.ts';

const wordsOf = (x: Node): Node => builder.pure('cast', 'i32x4', [builder.pure('splat', 'f64x2', [x])]);
const doubleOf = (words: Node): f64 =>
  asNumber(builder.pure('lane', 'f64', [builder.pure('cast', 'f64x2', [words])], 0));

/** Adding this to a whole number leaves it in the low word. */
const TO_LOW_WORD = 1.5 * 2 ** 52;
const BIAS = 1023;

const wordsOfSum = (x: f64, addend: number): Node =>
  wordsOf(builder.pure('add', 'f64', [convert('f64', x), constant('f64', addend)]));

/** The sign, the exponent and the first 20 bits of the mantissa. */
export const highWord = (x: f64): i32 => asNumber(builder.pure('lane', 'i32', [wordsOf(convert('f64', x))], 1));

export function withHighWord(x: f64, word: i32): f64 {
  return doubleOf(builder.pure('withLane', 'i32x4', [wordsOf(convert('f64', x)), convert('i32', word)], 1));
}

/** The lowest 32 bits of a whole number below 2^51 in size. */
export const lowBits = (x: f64): i32 => asNumber(builder.pure('lane', 'i32', [wordsOfSum(x, TO_LOW_WORD)], 0));

/** For a whole number from -1022 to 1023. */
export function twoToThe(exponent: f64): f64 {
  const high = builder.pure('shl', 'i32x4', [wordsOfSum(exponent, TO_LOW_WORD + BIAS), int(20)]);
  return doubleOf(builder.pure('shuffle', 'i32x4', [constant('i32x4', 0), high], 0, [0, 4, 1, 5]));
}
