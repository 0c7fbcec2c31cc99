import { table } from '../../core/dsp/index.ts';

export const SINE_SIZE = 8192;

const sineAt = (index: number): number => Math.fround(Math.sin(index * ((2 * Math.PI) / SINE_SIZE)));

/** One cycle, and its first point again. */
export const sineTable = table('sine', SINE_SIZE + 1, sineAt);
