'use dsp';

// The synth's random generator: L'Ecuyer's taus88, and scsynth's ways of turning its bits into numbers.
import { type f32, type f64, floatFromBits, floor, i32, server, synthField, unsigned } from '../../core/dsp/index.ts';
import { RANDOM_GENERATOR_SIZE, SynthField } from '../../core/memory/layout.ts';
import { REGISTERS } from './random-leaps.ts';

const generator = synthField(i32, SynthField.random);
export const generatorWords = [0, 4, 8].map((offset) => synthField(i32, offset, generator));
const [s1, s2, s3] = generatorWords;

/** One of the generator's words, a draw later. It may be a vector. */
export function advanced(register: number, word: number): number {
  const { mask, shift, tap, drop } = REGISTERS[register];
  return ((word & mask) << shift) ^ (((word << tap) ^ word) >>> drop);
}

export function randomBits(): i32 {
  for (const [register, word] of generatorWords.entries()) word.value = advanced(register, word.value);
  return s1.value ^ s2.value ^ s3.value;
}

/** Random bits as a mantissa, under the given sign and exponent. */
export const mantissaOf = (bits: i32, exponentBits: i32): f32 => floatFromBits(exponentBits | (bits >>> 9));

/** In [0, 1), with 23 bits. */
export const unitOf = (bits: i32): f32 => mantissaOf(bits, 0x3f800000) - 1;
export const randomUnit = (): f32 => unitOf(randomBits());

/** In [-1, 1). */
export const bipolarOf = (bits: i32): f32 => mantissaOf(bits, 0x40000000) - 3;
export const randomBipolar = (): f32 => bipolarOf(randomBits());

/** In [0, 1), with 32 bits. */
export const randomDouble = (): f64 => unsigned(randomBits()) * 2 ** -32;

/** A whole number in [0, count). */
export const randomBelow = (count: i32): i32 => i32(floor(count * randomDouble()));

/** Thomas Wang's hash. */
export function hash(key: i32): i32 {
  let bits: i32 = key;
  bits += ~(bits << 15);
  bits ^= bits >>> 10;
  bits += bits << 3;
  bits ^= bits >>> 6;
  bits += ~(bits << 11);
  return bits ^ (bits >>> 16);
}

export function seedRandom(seed: i32): void {
  const bits = hash(seed);
  // Each word needs a bit above those that the generator masks off.
  const word = (base: i32, unusedBits: number): i32 => ((base ^ bits) >>> unusedBits === 0 ? base : base ^ bits);
  s1.value = word(1243598713, 1);
  s2.value = word(3093459404, 3);
  s3.value = word(1821928721, 4);
}

/** The caller checks that the generator exists. */
export function useGenerator(index: i32): void {
  generator.value = server.layout.randomGenerators + index * RANDOM_GENERATOR_SIZE;
}
