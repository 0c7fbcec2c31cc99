'use dsp';

// Complex numbers, alone or four at a time.
import { type Floats, type f32x4, setVector, shuffle, vectorAt } from '../../../../core/dsp/index.ts';

/** Real and imaginary part, or magnitude and phase. */
export type Pair = readonly [number, number];

export const sum = ([a, b]: Pair, [c, d]: Pair): Pair => [a + c, b + d];
export const difference = ([a, b]: Pair, [c, d]: Pair): Pair => [a - c, b - d];
export const product = ([a, b]: Pair, [c, d]: Pair): Pair => [a * c - b * d, a * d + b * c];

/** The first halves and the second halves of four pairs that lie one after another. */
export function readPairs(chunk: Floats): Pair {
  const [low, high] = [vectorAt(chunk, 0), vectorAt(chunk, 4)];
  return [shuffle(low, high, [0, 2, 4, 6]), shuffle(low, high, [1, 3, 5, 7])];
}

export const interleaved = (a: f32x4, b: f32x4): Pair => [shuffle(a, b, [0, 4, 1, 5]), shuffle(a, b, [2, 6, 3, 7])];

export function writePairs(chunk: Floats, [first, second]: Pair): void {
  writeGroup(chunk, 0, interleaved(first, second));
}

/** A group is four real parts and then four imaginary ones, which needs no shuffling. */
export const readGroup = (chunk: Floats, group: number = 0): Pair => [
  vectorAt(chunk, 8 * group),
  vectorAt(chunk, 8 * group + 4),
];

export function writeGroup(chunk: Floats, group: number, [real, imaginary]: Pair): void {
  setVector(chunk, 8 * group, real);
  setVector(chunk, 8 * group + 4, imaginary);
}
