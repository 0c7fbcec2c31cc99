'use dsp';

// scsynth's delays have a ring of a power of two. Its size can be heard: the longest delays wrap round it.
import { FRESH, SHORTEST_RUN } from '../../../core/compiler/loops/lines.ts';
import { afterBlock, type f32, i32, isBelow, playSamples, unit } from '../../../core/dsp/index.ts';
import { type DelayLine, reader, ringTape, wrappedAt } from '../../kit/delay-line.ts';
import type { Tuner, Tuning } from './tuning.ts';

/** Computes a sample with a line. */
export type LineUser = (line: DelayLine) => f32;

/** How far a ring has been written. */
export interface Filling {
  /** The count of samples before this block. */
  start(): i32;
  /** Whether a block has ended since it became full. */
  isFull(): boolean;
  /** Whether a delay reaches back, from this sample, to after the first. */
  covers(delay: i32): boolean;
}

/** Each of its ways plays a block, and gives the same samples where it applies. */
export interface Ring {
  readonly filling: Filling;
  /** The least delay that `steadily` takes. */
  readonly shortestSteady: number;
  /** The same for `gliding`. */
  readonly shortestGlide: number;
  /** Whether those two can read this block at all delays between these, because none meets an end. */
  isClear(least: i32, most: i32): boolean;
  steadily(delay: i32, use: LineUser): void;
  gliding(use: LineUser): void;
  anyhow(use: LineUser): void;
}

/** More samples than any delay. */
const EVER = 2 ** 30;

/** `length` is zero in a block in which the ring is not written. */
export function filling(length: () => i32): Filling {
  let count: i32 = 0;
  let isFull = false;
  afterBlock(() => {
    if (length() === 0) return;
    count += unit.blockSize;
    isFull = isFull || count >= length();
  });
  return {
    start: () => count,
    isFull: () => isFull,
    covers: (delay) => (isFull ? EVER : count) + unit.sampleIndex >= delay,
  };
}

/** The kit's line as a ring of `size`. No delay will be longer than `longest`, and it may need less memory for that. */
export function ownRing(size: i32, longest: i32, hasFeedback: boolean): Ring {
  const tape = ringTape(longest + 3 < size ? longest + 3 : size);
  const { reach, around, write } = tape;
  const filled = filling(() => size);
  const [shortestSteady, shortestGlide] = hasFeedback ? [SHORTEST_RUN + 1, unit.blockSize + 1] : [FRESH + 1, 1];
  const inOnePiece = (least: number, use: LineUser): void => {
    const read = reader((delay, ahead) => around(isBelow(delay, reach) ? delay : reach, ahead, least));
    playSamples(() => use({ read, write }));
  };
  /** A ring that got no memory is silent. */
  const at = (delay: i32): f32 => {
    const sample = wrappedAt(tape, delay);
    return reach > 1 && filled.covers(delay) ? sample : 0;
  };
  return {
    filling: filled,
    shortestSteady,
    shortestGlide,
    isClear: (_, most) => most + 2 < reach,
    steadily: (_, use) => inOnePiece(shortestSteady, use),
    gliding: (use) => inOnePiece(shortestGlide, use),
    anyhow: (use) => playSamples(() => use({ read: reader((delay) => (offset) => at(delay + offset)), write })),
  };
}

/** Plays a block in the quickest way that its delays allow. */
export function circulate(ring: Ring, tuner: Tuner, sample: (line: DelayLine, tuning: Tuning) => f32): void {
  const moving: LineUser = (line) => sample(line, tuner.next());
  const hasQuickWays = unit.blockSize % 4 === 0 || tuner.isFixed;
  const now = tuner.now();
  const whole = i32(now.delay);
  const canGlide = (): boolean => {
    if (!tuner.bounds) return false;
    const [least, most] = tuner.bounds();
    return least >= ring.shortestGlide && ring.isClear(least, most);
  };
  if (hasQuickWays && tuner.isSteady() && whole >= ring.shortestSteady && ring.isClear(whole, whole)) {
    ring.steadily(whole, (line) => sample(line, now));
  } else if (hasQuickWays && canGlide()) ring.gliding(moving);
  else ring.anyhow(moving);
}
