'use dsp';

// A grain's window, at a phase from 0 to 1.
import { f32, type f64, i32, times } from '../../../core/dsp/index.ts';
import type { Buffer } from '../../parts/buffers.ts';
import { lerp, PI } from '../../parts/math.ts';

/** The Taylor series of sin(πt) in q = t(1 - t), which follows from (1 - 4q) f'' - 2f' + π²f = 0. */
function sineTerm(power: number): number {
  if (power < 2) return power * PI;
  return ((power - 1) * (4 * power - 6) * sineTerm(power - 1) - PI * PI * sineTerm(power - 2)) / (power * (power - 1));
}

/** As many as an f32 can tell, highest power first. */
const SINE_TERMS = [6, 5, 4, 3, 2, 1].map(sineTerm);

/** sin²(π phase). Unlike a recurrence it can be computed for four samples at once. */
export function hann(phase: f32): f32 {
  const q = phase * (1 - phase);
  const sine = SINE_TERMS.reduce((sum, term) => sum * q + term) * q;
  return sine * sine;
}

/** Over so little of its phase, a cubic follows the window as closely as an f32 can tell. */
export const SHORT_STRETCH = 1 / 32;

/** The window from `start` over a short `stretch`, as the cubic through four of its points. `x` runs from 0 to 3. */
export function hannPiece(start: f32, stretch: f32): (x: f32) => f32 {
  const [y0, y1, y2, y3] = times(4, (point) => hann(start + stretch * (point / 3)));
  const [slope, bend] = [y1 - y0, y2 - y1 - (y1 - y0)];
  const twist = (y3 - y2 - (y2 - y1) - bend) * (1 / 6);
  const [linear, square] = [slope - 0.5 * bend + 2 * twist, 0.5 * bend - 3 * twist];
  return (x: f32): f32 => ((twist * x + square) * x + linear) * x + y0;
}

/** A buffer's samples, joined by lines. The last leads back to the first. */
export function drawnWindow({ data, frames }: Buffer, phase: f64): f32 {
  const position = phase * data.length;
  const index = i32(position);
  return lerp(data[index], data[position > frames - 1 ? index + 1 - data.length : index + 1], f32(position - index));
}
