'use dsp';

import { ceil, constantOf, type f32, type f64, i32, max, min, unit } from '../../core/dsp/index.ts';
import { isCertain, isWhole } from '../../core/dsp/staging/line-memory.ts';
import { interpolate } from '../parts/frames.ts';
import { nextPowerOfTwo } from '../parts/math.ts';
import { type Tape, tape } from './tape.ts';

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

const lengthFor = (longest: f64): i32 => (longest > 1 ? i32(ceil(min(longest, TOO_LONG))) : i32(1));

/** Makes a line's `read`. `around` gives the samples near a whole delay, of which the oldest is so many `ahead`. */
export function reader(around: (delay: i32, ahead: number) => (offset: number) => f32): DelayLine['read'] {
  return (delay, points = 2): f32 => {
    if (![1, 2, 4].includes(points)) throw new RangeError('a line is read with 1, 2 or 4 points');
    const [whole, used] = [i32(delay), isWhole(delay) ? 1 : points];
    return interpolate(used, delay - whole, around(whole, used >> 1));
  };
}

/**
 * Makes a line for delays from `shortest` to `longest` samples. If there is no memory for that, it holds a few. If
 * `shortest` is a block or more, feedback is computed in vectors even while its delay moves.
 */
export function delayLine(longest: f64, shortest: number = 0): DelayLine {
  const floor = constantOf(shortest);
  if (floor === undefined || !(floor >= 0))
    throw new RangeError('the shortest delay has to be a constant, and not negative');
  const { reach, nearest, around, write } = tape(lengthFor(max(floor, longest)), false);
  return {
    read(delay, points = 2): f32 {
      const isExact = points === 1 || isWhole(delay);
      const least = Math.max(Math.floor(floor), nearest() + (points === 4 && !isExact ? 1 : 0));
      const within = max(min(reach, delay), least);
      // Without memory the reach may be less than the least, and an f32 can round a long one upwards.
      const certain = Math.min(least, unit.blockSize + 1);
      const kept = (whole: i32): i32 =>
        isCertain(reach < 2 ** 24 && reach > least) ? whole : min(whole, max(reach, certain));
      const read = reader((whole, ahead) => around(kept(whole), ahead, certain));
      return read(within, isExact ? 1 : points);
    },
    write,
  };
}

/** A tape with the reach of a ring: a power of two. */
export const ringTape = (size: f64): Tape => tape(nextPowerOfTwo(lengthFor(size)), true);

/** What a ring would hold at any delay. */
export const wrappedAt = ({ reach, nearest, around }: Tape, delay: i32): f32 =>
  around(((delay - nearest()) & (reach - 1)) + nearest(), 0)(0);

/**
 * Makes a line that sounds like a ring of `size` floats, rounded up to a power of two, as ports of C++ need. A delay
 * outside the line wraps round, and nothing faint is zeroed.
 */
export function wrappingLine(size: f64): DelayLine {
  const line = ringTape(size);
  const read = reader((delay, ahead) => {
    if (ahead !== 1 || line.nearest() !== 0) return (offset) => wrappedAt(line, delay + offset);
    // Two points lie side by side, except that the oldest is followed by the newest.
    const last = line.reach - 1;
    const points = line.around(delay & last, 1);
    const [younger, older, newest] = [points(0), points(1), wrappedAt(line, 0)];
    return (offset) => (offset === 0 ? younger : (delay & last) === last ? newest : older);
  });
  return { read, write: line.write };
}
