'use dsp';

import { type f64, i32, type Signal } from '../../../core/dsp/index.ts';
import type { Buffer } from '../../parts/buffers.ts';
import { clip } from '../../parts/math.ts';
import { mod } from '../../parts/ranges.ts';

export const isLooping = (loop: Signal): boolean => i32(loop) !== 0;

/** Whether a position is at or past an end of a buffer that does not loop. */
export function isAtEnd(position: f64, { frames }: Buffer, isLoop: boolean): boolean {
  return !isLoop && (position >= frames - 1 || position < 0);
}

/** A position brought into the buffer: round the loop, or else to the nearest end. */
export function confine(position: f64, { frames }: Buffer, isLoop: boolean): f64 {
  return isLoop ? mod(position, frames) : clip(position, 0, frames - 1);
}
