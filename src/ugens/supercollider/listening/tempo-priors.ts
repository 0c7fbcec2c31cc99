// How likely BeatTrack takes each period to be, in frames, before it has listened.
import { table } from '../../../core/dsp/index.ts';

export const PERIODS = 128;
/** Periods that differ by more frames than this are different tempos. It is also the variance about a known one. */
export const TOLERANCE = 3.9017;
/** Half a second. */
const COMMONEST_PERIOD = 43;

/** scsynth's precision, which cuts off the tails. */
const rounded = (weight: number): number => Math.round(weight * 1e8) / 1e8;

/** Rayleigh's distribution. */
export const anyTempo = table('prior of beat periods', PERIODS, (index) => {
  const ratio = (index + 1) / COMMONEST_PERIOD;
  return rounded((ratio / COMMONEST_PERIOD) * Math.exp(-(ratio ** 2) / 2));
});

/** A normal distribution about the index PERIODS. */
export const nearTempo = table('prior near a beat period', 2 * PERIODS, (index) =>
  rounded(Math.exp(-((index - PERIODS) ** 2) / (2 * TOLERANCE)) / Math.sqrt(2 * Math.PI * TOLERANCE)),
);
