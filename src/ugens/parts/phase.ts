'use dsp';

// A table oscillator's phase is an i32: the table's index above a 16-bit fraction.
import { type Floats, type f32, floatFromBits, type i32 } from '../../core/dsp/index.ts';
import { SINE_SIZE, sineTable } from './sine-tables.ts';

/** One entry of a table, as a phase. */
export const PHASE_UNIT = 65536;

/** One plus the fraction: its bits become the mantissa of a number in [1, 2). */
const fractionPlusOne = (phase: i32): f32 => floatFromBits(0x3f800000 | ((phase << 7) & 0x007fff80));

export const phaseFraction = (phase: i32): f32 => fractionPlusOne(phase) - 1;

/** Linear interpolation in a table in wavetable format, of `size` points; a power of two. */
export function readWavetable(table: Floats, size: i32, phase: i32): f32 {
  const point = table.window(((phase >> 16) & (size - 1)) * 2, 2);
  const value = point[0] + point[1] * fractionPlusOne(phase);
  return table.length > 1 ? value : 0;
}

/**
 * A sine with 2²⁹ steps to the cycle. It has the bits that wavetable format would give, from the plain table: at half
 * the size, that stays in the cache.
 */
export function readSine(phase: i32): f32 {
  const [a, b] = neighbours(sineTable, phase);
  return 2 * a - b + (b - a) * fractionPlusOne(phase);
}

/** The two entries around a phase, in the sine table. */
export function neighbours(table: Floats, phase: i32): [f32, f32] {
  const index = (phase >> 16) & (SINE_SIZE - 1);
  return [table[index], table[index + 1]];
}
