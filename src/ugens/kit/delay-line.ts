'use dsp';

import {
  abs,
  afterBlock,
  afterSample,
  ceil,
  chunks,
  eachChunk,
  type Floats,
  type f32,
  type f32x4,
  type f64,
  floats,
  i32,
  kernel,
  laneOf,
  max,
  min,
  perBlock,
  perSample,
  quotient,
  setVector,
  unit,
  vectorAt,
} from '../../core/dsp/index.ts';
import { isCertain, isWhole, LineMemory } from '../../core/dsp/staging/line-memory.ts';
import { knownValue } from '../../core/dsp/staging/values.ts';
import { cubic, lerp } from '../parts/math.ts';

/** Use it while a sample is computed. A sample that writes nothing has written silence. */
export interface DelayLine {
  /**
   * What was written `delay` samples before this one. A fraction is dropped with 1 `points`, and interpolated with 2 or 4.
   * The delay is kept within the line, and is at least 1 until this sample has been written; with 4 points, 1 more.
   */
  read(delay: number, points?: 1 | 2 | 4): f32;
  write(x: f32): void;
}

/** More than an array may hold. */
const TOO_LONG = 2 ** 27;
/** The end of each lap takes a call. */
const SHORTEST_LAP = 1024;
/** The points of a cubic. */
const SPREAD = 4;
/** What is fainter would only decay into denormals, which are slow. */
const FAINT = 1e-24;

/** The line's last floats are repeated before its first, so that a block can be read in one piece at any delay. */
const turnOver = kernel((line: Floats, overlap: i32): void => {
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

/** Makes a line for delays of up to `longest` samples. If there is no memory for that, it holds one. */
export function delayLine(longest: f64): DelayLine {
  const { blockSize } = unit;
  const overlap = blockSize + SPREAD;
  /** Whole blocks: for the longest delay, and the one that is being written. */
  const sizeFor = (samples: i32): i32 =>
    overlap + quotient(max(samples, SHORTEST_LAP) + overlap + blockSize - 1, blockSize) * blockSize;
  const wanted = longest > 1 ? i32(ceil(min(longest, TOO_LONG))) : i32(1);
  const given = floats(sizeFor(wanted));
  const isGiven = given.length > 0;
  const line = new LineMemory(given, isCertain(isGiven) ? undefined : floats(sizeFor(1)));
  const reach = isGiven ? wanted : i32(1);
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
    turnOver(line.floats, overlap);
    next = overlap;
  });

  /** Gives the points from `oldest` on. */
  const pointsFrom = (oldest: i32): ((younger: number) => f32) => {
    const known = knownValue(oldest);
    const anchor = known === undefined ? oldest : line.anchorOf(known);
    const index = head - anchor + (head < anchor ? lap : 0);
    return (younger) => line.load(index, (known === undefined ? 0 : anchor - known) + younger, oldest - younger);
  };

  return {
    read(delay, points = 2): f32 {
      if (![1, 2, 4].includes(points)) throw new RangeError('a line is read with 1, 2 or 4 points');
      const isExact = points === 1 || isWhole(delay);
      const least = (isCertain(hasWritten) ? 0 : 1) + (points === 4 && !isExact ? 1 : 0);
      const within = delay > least ? max(least, min(delay, reach)) : least;
      const whole = min(i32(within), max(reach, least));
      if (isExact) return pointsFrom(whole)(0);
      const at = pointsFrom(whole + points / 2);
      const fraction: f32 = within - whole;
      return points === 2 ? lerp(at(1), at(0), fraction) : cubic(fraction, at(3), at(2), at(1), at(0));
    },
    write(x: f32): void {
      if (isCertain(hasWritten)) throw new Error('this sample has been written already; write a line once');
      line.store(head, x);
      hasWritten = true;
    },
  };
}
