'use dsp';

import {
  type Floats,
  type f32,
  type f64,
  floats,
  type i32,
  isAudio,
  max,
  pull,
  type Signal,
  server,
} from '../../public.ts';

/** Visits a block of an input, whatever the unit's own rate. A slower input repeats. */
export function eachInputSample(input: Signal, visit: (x: f32) => void, count: number = server.blockSize): void {
  for (let at: i32 = 0; at < count; at++) visit(pull(input, at));
}

/** How many different samples an input has in a block. */
export const samplesInBlock = (input: Signal): number => (isAudio(input) ? server.blockSize : 1);

export interface History {
  /** In no order. */
  readonly values: Floats;
  /** Gives the value that it replaces. */
  push(x: f32): f32;
}

/** The latest values of something, at least one. Make it in `setup`. */
export function history(length: i32): History {
  const values = floats(max(length, 1));
  let next: i32 = 0;
  return {
    values,
    push(x: f32): f32 {
      const oldest = values[next];
      values[next] = x;
      next = next + 1 < values.length ? next + 1 : 0;
      return oldest;
    },
  };
}

export function sumOf(values: Floats): f64 {
  let sum: f64 = 0;
  for (let at: i32 = 0; at < values.length; at++) sum += values[at];
  return sum;
}

export function peakOf(values: Floats): f32 {
  let peak: f32 = 0;
  for (let at: i32 = 0; at < values.length; at++) peak = max(values[at], peak);
  return peak;
}
