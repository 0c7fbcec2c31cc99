'use dsp';

import {
  abs,
  type Floats,
  type f32x4,
  floats,
  type i32,
  laneOf,
  setVector,
  times,
  unit,
  vectorAt,
} from '../../../core/dsp/index.ts';

/** The samples between two rewinds, at least. */
const SLACK = 4096;
/** The floats that a rewind moves in one turn of its loop. */
const CHUNK = 32;
/** When all of a tape sums to less, it is wiped: what is left would only decay into slow denormals. */
const SILENCE = 1e-18;

export interface Tape {
  /** Where each line is written, in a view. What it took n samples ago lies n places before. */
  readonly heads: readonly number[];
  /** The lines as they are `offset` samples into the block. Each head has room for a vector. */
  view(offset: i32): Floats;
  /** Moves on by up to a block. */
  advance(frames: number): void;
}

/**
 * Makes delay lines of fixed lengths, end to end in one array along which they all slide. So no index wraps, and every
 * access is at a constant distance from one address. Near the array's end the lines are copied back to its start.
 */
export function tape(lengths: readonly number[]): Tape {
  const roundUp = (count: number, multiple: number): number => Math.ceil(count / multiple) * multiple;
  const endOf = (count: number): number =>
    lengths.slice(0, count).reduce((end, length) => end + roundUp(length, 4) + 4, 0);
  const span = roundUp(endOf(lengths.length), CHUNK);
  const memory = floats(span + SLACK + unit.blockSize + CHUNK);
  // After the constructor's one sample, vectors are aligned.
  let start: i32 = 3;

  const rewind = (): void => {
    let loudness: f32x4 = 0;
    for (let index: i32 = 0; index < span; index += CHUNK) {
      const [from, to] = [memory.window(start + index, CHUNK), memory.window(index, CHUNK)];
      const vectors = times(CHUNK / 4, (at) => vectorAt(from, 4 * at));
      for (const [at, vector] of vectors.entries()) setVector(to, 4 * at, vector);
      loudness += vectors.map((vector) => abs(vector)).reduce((a, b) => a + b);
    }
    start = 0;
    if (laneOf(loudness, 0) + laneOf(loudness, 1) + laneOf(loudness, 2) + laneOf(loudness, 3) < SILENCE) {
      for (let index: i32 = 0; index < span; index += 4) setVector(memory, index, 0);
    }
  };

  return {
    heads: lengths.map((_, line) => endOf(line + 1) - 4),
    view: (offset: i32) => memory.window(start + offset, span),
    advance(frames: number): void {
      start += frames;
      if (!unit.isStarting && start > SLACK) rewind();
    },
  };
}
