'use dsp';

import { abs, exp, type f32, type f64, unit } from '../../core/dsp/index.ts';
import { LOG_001 } from './math.ts';

/** The factor for each sample that falls by 60 dB in `seconds`, or to the level whose logarithm is given. */
export function decayPerSample(seconds: f32, logLevel: f64 = LOG_001): f64 {
  return seconds === 0 ? 0 : exp(logLevel / (seconds * unit.sampleRate));
}

/** Zeroes what an f32 could only hold as a denormal. Those are slow, and WebAssembly has no mode that drops them. */
export function flushDenormal(x: number): number {
  return abs(x) < 2 ** -126 ? 0 : x;
}
