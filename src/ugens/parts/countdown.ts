'use dsp';

import { type f32, unit } from '../../core/dsp/index.ts';

/** Whether a count that falls by one for each sample stays above zero through this block, and without rounding. */
export const lastsBlock = (remaining: f32): boolean => remaining > unit.frames && remaining < 2 ** 24;
