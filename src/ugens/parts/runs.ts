'use dsp';

import {
  type Floats,
  type f32,
  isAudio,
  kernel,
  output,
  type Signal,
  samplesOf,
  server,
  unit,
} from '../../core/dsp/index.ts';
// Whole runs of floats, four at a time. Each function stops at the end of its shortest array.
import { mapFloats } from '../../core/dsp/map-floats.ts';

export const fillFloats = kernel((target: Floats, value: f32): void => mapFloats(target, [], () => value));

/** If the two overlap, `target` has to start first. */
export const copyFloats = kernel((target: Floats, source: Floats): void => mapFloats(target, [source], (x) => x));

export const addFloats = kernel((target: Floats, a: Floats, b: Floats): void =>
  mapFloats(target, [a, b], (x, y) => x + y),
);

export const multiplyFloats = kernel((target: Floats, a: Floats, b: Floats): void =>
  mapFloats(target, [a, b], (x, y) => x * y),
);

/** Copies, and fills what is left of `target` with zeros. */
export function copyPadded(target: Floats, source: Floats): void {
  copyFloats(target, source);
  fillFloats(target.part(source.length), 0);
}

/** Writes an input's samples of this block to the start of `target`. A slower input is held. Not for a first sample. */
export function storeBlock(target: Floats, input: Signal): void {
  if (isAudio(input)) mapFloats(target, [samplesOf(input)], (x) => x);
  else fillFloats(target.part(0, server.blockSize), input);
}

/** Outputs the start of `source` as this block, with silence for what it lacks. Not for a first sample. */
export function playBlock(source: Floats, channel: number = 0): void {
  const block = output(channel);
  if (!unit.isAudio) block[0] = source[0];
  else if (source.length >= unit.blockSize) mapFloats(block, [source], (x) => x);
  else copyPadded(block, source);
}
