'use dsp';

import { afterBlock, ceil, f32, i32, min, nextPowerOfTwo, unit, wrappingLine } from '../../public.ts';

const SECONDS = 0.05;

export interface ShortLine {
  /** What was written `delay` samples ago. A longer delay than the line's wraps round. */
  at(delay: i32): f32;
  /** Whether anything was written that long ago. */
  reaches(delay: i32): boolean;
  isFull(): boolean;
  write(x: f32): void;
}

/** A delay line of at least 50 ms that knows how far it has been filled. Make it in `setup`. */
export function shortLine(): ShortLine {
  const size = nextPowerOfTwo(i32(ceil(f32(SECONDS) * unit.sampleRate + 1)) + unit.blockSize);
  const { read, write } = wrappingLine(size);
  let age: i32 = 0;
  afterBlock(() => {
    age = min(age + unit.blockSize, size);
  });
  return {
    at: (delay: i32): f32 => read(delay),
    reaches: (delay: i32): boolean => age === size || age + unit.sampleIndex >= delay,
    isFull: (): boolean => age === size,
    write,
  };
}
