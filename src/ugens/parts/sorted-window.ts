'use dsp';

import { f32, i32, records } from '../../core/dsp/index.ts';

/** The latest values of a series, in order of size: what a running median needs. */
export interface SortedWindow {
  /** Starts with `count` of `value`. */
  fill(count: i32, value: f32): void;
  /** Replaces the oldest value. */
  push(value: f32): void;
  /** The lowest has rank 0. */
  at(rank: i32): f32;
}

/** Make it in `setup`. */
export function sortedWindow(capacity: i32): SortedWindow {
  // Each value replaces the one that came in on the same turn of the cycle before.
  const sorted = records(capacity, { value: f32, turn: i32 });
  let turn: i32 = 0;
  let length: i32 = 0;
  return {
    fill(count: i32, value: f32): void {
      length = count;
      for (let place: i32 = 0; place < count; place++) sorted[place] = { value, turn: place };
    },
    push(value: f32): void {
      let gap: i32 = 0;
      while (gap < length - 1 && sorted[gap].turn !== turn) gap++;
      for (; gap > 0 && value < sorted[gap - 1].value; gap--) sorted[gap] = sorted[gap - 1];
      for (; gap < length - 1 && value > sorted[gap + 1].value; gap++) sorted[gap] = sorted[gap + 1];
      sorted[gap] = { value, turn };
      turn = turn + 1 < length ? turn + 1 : 0;
    },
    at: (rank: i32): f32 => sorted[rank].value,
  };
}
