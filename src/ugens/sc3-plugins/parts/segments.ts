'use dsp';

// How a sequence of points becomes a wave. Make these in `setup`.
import { type f32, f64, i32, like, max, min, unit, variableLike } from '../../public.ts';

/** Reflects once at a limit, and stops at the other. */
export function mirror(x: f32, low: f32, high: f32): f32 {
  if (x < low) return min(high, low + (low - x));
  return x > high ? max(low, high - (x - high)) : x;
}

/** Makes a phase from 0 to 1. `next` runs as each cycle starts, and gives its step for a sample. */
export function cycles(next: () => f64): () => f64 {
  let phase: f64 = 1;
  let step: f64 = 0;
  return (): f64 => {
    if (phase >= 1) {
      phase -= 1;
      step = next();
    }
    const now = phase;
    phase += step;
    return now;
  };
}

/** The whole samples in a cycle. */
export const periodOf = (freq: f32, least: i32): i32 => max(least, i32(unit.sampleRate / max(freq, 0.001)));

/** Makes what runs `next` whenever the number of samples that it last gave has passed. */
export function countdown(next: () => i32, first: i32 = 0): () => void {
  let left: i32 = first;
  return (): void => {
    if (left <= 0) left = next();
    left--;
  };
}

/**
 * Makes parabolas that join smoothly, halfway between one point and the next. `next` gives a point and the frequency
 * with which to approach it. It works in the type of `start`.
 */
export function parabolas(start: number, firstPoint: number, next: () => number[]): () => f32 {
  const [level, point, rise, bend] = [start, firstPoint, 0, 0].map((value) => variableLike(like(start, value)));
  const tick = countdown((): i32 => {
    const [height, freq] = next();
    const length = periodOf(freq, 2);
    const n = like(start, length);
    bend.value = (2 * ((point.value + height) * 0.5 - level.value - n * rise.value)) / like(start, f64(n) * n + n);
    point.value = height;
    return length;
  });
  return (): f32 => {
    tick();
    const y = level.value;
    rise.value += bend.value;
    level.value += rise.value;
    return y;
  };
}
