'use dsp';

// Reading a buffer at a position between its frames.
import {
  abs,
  type Floats,
  f32,
  type f64,
  i32,
  isBelow,
  leadingZeros,
  max,
  min,
  times,
  unit,
} from '../../core/dsp/index.ts';
import type { Buffer } from './buffers.ts';
import { clip, cubic, lerp } from './math.ts';

/** The value a `fraction` past `at(0)`, from 1 point, from 2, or else from 4. */
export function interpolate(points: i32, fraction: f32, at: (offset: number) => f32): f32 {
  if (points === 1) return at(0);
  return points === 2 ? lerp(at(0), at(1), fraction) : cubic(fraction, at(-1), at(0), at(1), at(2));
}

/** A frame that may be just past either end: the loop's other side, or else that end. */
function neighbour(frame: i32, frames: i32, isLoop: boolean): i32 {
  if (!isLoop) return clip(frame, 0, frames - 1);
  return frame < 0 ? frame + frames : frame >= frames ? frame - frames : frame;
}

/** Silence for a position or a channel that the buffer does not have. */
export function sampleAt(
  buffer: Omit<Buffer, 'descriptor'>,
  channel: i32,
  position: f64,
  points: i32,
  isLoop: boolean,
): f32 {
  const { data, frames, channels } = buffer;
  const frame = i32(position);
  const at = (offset: number): f32 =>
    data[(offset === 0 ? frame : neighbour(frame + offset, frames, isLoop)) * channels + channel];
  const value = interpolate(points, position - frame, at);
  return isBelow(frame, channel < channels ? frames : 0) ? value : 0;
}

/** The most channels that `innerFrames` reads. */
export const MAX_INNER_CHANNELS = 8;

/** Whether all positions between two are so far from the buffer's ends that `innerFrames` can read them. */
export function isInner({ frames }: Buffer, first: f64, last: f64): boolean {
  return min(first, last) >= 1 && max(first, last) < frames - 3;
}

/** In a longer block, 31 bits cannot hold both the distance and all of an f32 rate's fraction. */
const LONGEST_FIXED_POINT_BLOCK = 64;

/** A straight run through a buffer: `count` samples, of which the first is the block's sample `from`. */
export interface Run {
  readonly start: f64;
  readonly rate: f64;
  readonly from: i32;
  readonly count: i32;
}

/** Makes what gives each sample's frame and fraction in turn. Integers do that in half the time of doubles. */
function stepThrough({ start, rate, from, count }: Run): () => [frame: i32, fraction: f32] {
  if (unit.blockSize > LONGEST_FIXED_POINT_BLOCK) {
    return () => {
      const position = start + (unit.sampleIndex - from) * rate;
      return [i32(position), f32(position - i32(position))];
    };
  }
  const distance = count * rate;
  const base = i32(min(start, start + distance));
  const bits = leadingZeros(i32(abs(distance)) + 2) - 1;
  const one = 1 << bits;
  const step = i32(rate * one);
  let offset: i32 = i32((start - base) * one) - from * step;
  return () => {
    const now = offset;
    offset = now + step;
    return [base + (now >> bits), f32(now & (one - 1)) * (1 / f32(one))];
  };
}

/** The quick form of `sampleAt`, for all channels: with no end in the way, the points lie in one piece. */
export function innerFrame(data: Floats, channels: number, points: number, frame: i32, fraction: f32): f32[] {
  const before = points === 4 ? 1 : 0;
  const piece = data.window((frame - before) * channels, points * channels);
  return times(channels, (channel) =>
    interpolate(points, fraction, (offset) => piece[(offset + before) * channels + channel]),
  );
}

/** Make it just before the loop over a block. It gives the `innerFrame` of each sample in turn. */
export function innerFrames(data: Floats, channels: number, points: number, run: Run): () => f32[] {
  const next = stepThrough(run);
  return () => innerFrame(data, channels, points, ...next());
}

/** The same with four points, for a buffer that has more or fewer channels than `wanted`. Those that it lacks are silent. */
export function misfittedFrames({ data, channels }: Buffer, wanted: number, run: Run): () => f32[] {
  const next = stepThrough(run);
  return () => {
    const [frame, fraction] = next();
    return times(wanted, (channel) => {
      const y = interpolate(4, fraction, (offset) => data[(frame + offset) * channels + channel]);
      return channel < channels ? y : 0;
    });
  };
}
