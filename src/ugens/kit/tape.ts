'use dsp';

// The memory of every delay line, in the form that the compiler knows.
import {
  abs,
  afterBlock,
  afterSample,
  chunks,
  eachChunk,
  type Floats,
  type f32,
  type f32x4,
  floats,
  i32,
  kernel,
  laneOf,
  max,
  perBlock,
  perSample,
  quotient,
  setVector,
  unit,
  vectorAt,
} from '../../core/dsp/index.ts';
import { isCertain, LineMemory } from '../../core/dsp/staging/line-memory.ts';
import { knownValue } from '../../core/dsp/staging/values.ts';
import { copyFloats } from '../parts/runs.ts';

export interface Tape {
  /** The longest delay. It is 1 if there was no memory for what was wanted. */
  readonly reach: i32;
  /** The shortest: 0 once this sample has been written, and 1 before. */
  nearest(): number;
  /**
   * Gives the samples at `delay` plus an offset of at most `ahead`. The caller keeps `delay` within the reach, and may
   * promise the compiler that it is never below `least`.
   */
  around(delay: i32, ahead: number, least?: number): (offset: number) => f32;
  write(x: f32): void;
}

/** The end of each lap takes a call. */
const SHORTEST_LAP = 1024;
/** The points of a cubic. */
const SPREAD = 4;
/** What is fainter would only decay into denormals, which are slow. */
const FAINT = 1e-24;

/** Copies the end of a line to its start, and clears the line of what has faded. */
const turnOverAndClear = kernel((line: Floats, overlap: i32): void => {
  const [start, end] = [line.part(0, overlap), line.part(line.length - overlap)];
  let loudness: f32x4 = 0;
  eachChunk([chunks(start, 4), chunks(end, 4)], ([to, from]) => {
    setVector(to, 0, vectorAt(from, 0));
    loudness += abs(vectorAt(from, 0));
  });
  let sum: f32 = laneOf(loudness, 0) + laneOf(loudness, 1) + laneOf(loudness, 2) + laneOf(loudness, 3);
  for (let at: i32 = overlap & ~3; at < overlap; at++) {
    start[at] = end[at];
    sum += abs(end[at]);
  }
  if (sum > 0 && sum < FAINT) {
    for (let at: i32 = 0; at < line.length; at++) line[at] = abs(line[at]) < FAINT ? 0 : line[at];
  }
});

/** Its last floats are repeated before its first, so that a block can be read in one piece at any delay. */
export function tape(wanted: i32, keepsFaint: boolean): Tape {
  const { blockSize } = unit;
  const overlap = blockSize + SPREAD;
  /** Whole blocks: for the longest delay, and the one that is being written. */
  const sizeFor = (samples: i32): i32 => overlap + quotient(samples + overlap + blockSize - 1, blockSize) * blockSize;
  const given = floats(sizeFor(max(wanted, Math.min(SHORTEST_LAP, 64 * blockSize))));
  const isGiven = given.length > 0;
  const line = new LineMemory(given, isCertain(isGiven) ? undefined : floats(sizeFor(1)));
  const length = line.floats.length;
  const lap = length - overlap;

  // The constructor's sample goes just before this, and must not fall in the overlap.
  let next: i32 = overlap + blockSize;
  let hasWritten = false;
  const start = perBlock(() => (unit.isStarting ? next - 1 : next));
  const head = perSample(
    () => {
      hasWritten = false;
      return start;
    },
    () => {
      throw new Error(
        'a delay line can only be used in the function for a sample, and not in setup, a hook or a routine',
      );
    },
  );
  afterSample(() => {
    if (!hasWritten) line.store(head, 0);
  });
  afterBlock(() => {
    if (unit.isStarting) return;
    next += blockSize;
    if (next < length) return;
    if (keepsFaint) copyFloats(line.floats, line.floats.part(lap));
    else turnOverAndClear(line.floats, overlap);
    next = overlap;
  });

  return {
    reach: isGiven ? wanted : i32(1),
    nearest: () => (isCertain(hasWritten) ? 0 : 1),
    around(delay, ahead, least = 0) {
      const oldest = delay + ahead;
      const known = knownValue(oldest);
      const anchor = known === undefined ? oldest : line.anchorOf(known);
      const index = head - anchor + (head < anchor ? lap : 0);
      const skipped = known === undefined ? 0 : anchor - known;
      return (offset) => line.load(index, skipped + ahead - offset, delay + offset, least + offset);
    },
    write(x: f32): void {
      if (isCertain(hasWritten)) throw new Error('this sample has been written already; write a line once');
      line.store(head, x);
      hasWritten = true;
    },
  };
}
