'use dsp';

import { type Floats, setVector, vectorAt } from './arrays.ts';
import { chunks, eachChunk } from './chunks.ts';
import { type i32, min } from './numbers.ts';

/** target[i] = compute(each source[i]), as far as the shortest goes. `compute` gets vectors, and floats for the rest. */
export function mapFloats(target: Floats, sources: readonly Floats[], compute: (...values: number[]) => number): void {
  eachChunk(
    [target, ...sources].map((array) => chunks(array, 16)),
    ([to, ...from]) => {
      for (const at of [0, 4, 8, 12]) setVector(to, at, compute(...from.map((chunk) => vectorAt(chunk, at))));
    },
  );
  const count = sources.reduce((least: i32, source) => min(least, source.length), target.length);
  for (let i: i32 = count & ~15; i < count; i++) target[i] = compute(...sources.map((source) => source[i]));
}
