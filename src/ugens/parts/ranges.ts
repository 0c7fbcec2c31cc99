'use dsp';

// Bringing a number into a range. A value that is just one range away skips the division, as in scsynth, which also
// decides how it rounds. The float functions work in the wider type of their arguments.
import { floor, type i32, server } from '../../core/dsp/index.ts';

export const isOutside = (x: number, low: number, high: number): boolean => x >= high || x < low;

/** Into [low, high). An empty range gives `low`. */
export function wrap(x: number, low: number, high: number): number {
  if (!isOutside(x, low, high)) return x;
  const range = high - low;
  const shifted = x >= high ? x - range : x + range;
  const isBack = x >= high ? shifted < high : shifted >= low;
  if (isBack) return shifted;
  return high === low ? low : shifted - range * floor((shifted - low) / range);
}

/** The remainder with the sign of the divisor. By zero it is zero. */
export const mod = (x: number, divisor: number): number => wrap(x, 0, divisor);

/** Reflects at both limits. An empty range gives `low`. */
export function fold(x: number, low: number, high: number): number {
  const mirrored = x >= high ? high + high - x : low + low - x;
  const isBack = x >= high ? mirrored >= low : mirrored < high;
  if (!isOutside(x, low, high)) return x;
  if (isBack) return mirrored;
  const range = high - low;
  const period = range + range;
  const phase = x - low - period * floor((x - low) / period);
  return high === low ? low : (phase >= range ? period - phase : phase) + low;
}

/** In [0, count), for a count above zero. For zero it is zero. */
export function modInt(x: i32, count: i32): i32 {
  // Crossed limits give a negative count. 3.14 keeps its sign, and 3.13 steps once before it divides.
  if (server.follows('3.14')) {
    const rest = x % count;
    return rest !== 0 && (rest ^ count) < 0 ? rest + count : rest;
  }
  const rest = (count < 0 && x >= count ? x - count : x) % count;
  return rest < 0 ? rest + count : rest;
}

/** Into [low, high], both included. */
export const wrapInt = (x: i32, low: i32, high: i32): i32 => modInt(x - low, high - low + 1) + low;

/** Reflects at both limits, which are included. */
export function foldInt(x: i32, low: i32, high: i32): i32 {
  const range = high - low;
  const phase = modInt(x - low, range + range);
  return (phase > range ? range + range - phase : phase) + low;
}
