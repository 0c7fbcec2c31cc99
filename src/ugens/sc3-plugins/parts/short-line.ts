'use dsp';

import { afterBlock, ceil, f32, i32, nextPowerOfTwo, ring, unit } from '../../public.ts';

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
  const memory = ring(nextPowerOfTwo(i32(ceil(f32(SECONDS) * unit.sampleRate + 1)) + unit.blockSize));
  let time: i32 = 0;
  let isFull = false;
  afterBlock(() => {
    isFull ||= time >= memory.length;
  });
  return {
    at: (delay: i32): f32 => memory[time - delay],
    reaches: (delay: i32): boolean => isFull || time >= delay,
    isFull: (): boolean => isFull,
    write(x: f32): void {
      memory[time] = x;
      time++;
    },
  };
}
