import { table } from '../../public.ts';

export const LEVELS = 32;
export const VOICES = 3;
export const FULL_SCALE = 65535;

/** The output of each chip's converter, as Lion17 measured it. The AY has half as many steps as the YM. */
const AY_CONVERTER = [
  0, 513, 828, 1239, 1923, 3238, 4926, 9110, 10344, 17876, 24682, 30442, 38844, 47270, 56402, 65535,
];
const YM_CONVERTER = [
  0, 0, 190, 286, 375, 470, 560, 664, 866, 1130, 1515, 1803, 2253, 2848, 3351, 3862, 4844, 6058, 7290, 8559, 10474,
  12878, 15297, 17787, 21500, 26172, 30866, 35676, 42664, 50986, 58842, 65535,
];

/** Each voice's percentage, in the AY and then the YM. What is heard is the left side of a stereo mix. */
const SHARES = [100, 70, 33, 100, 70, 5];

/** What a voice adds to the mix: by chip, then voice, then level. */
export const voiceOutputs = table('AY outputs', SHARES.length * LEVELS, (index) => {
  const [voice, level] = [Math.floor(index / LEVELS), index % LEVELS];
  return Math.floor(((voice < VOICES ? AY_CONVERTER[level >> 1] : YM_CONVERTER[level]) * SHARES[voice]) / 100);
});

/** An envelope is four sweeps, of which the last two repeat. */
export const ENVELOPE_STEPS = 4 * LEVELS;

/** The level by style, then step. A style's four bits mean hold, alternate, attack and continue. */
export const envelopeLevels = table('AY envelopes', 16 * ENVELOPE_STEPS, (index) => {
  const [holds, alternates, attacks, continues] = [1, 2, 4, 8].map((bit) => ((index / ENVELOPE_STEPS) & bit) !== 0);
  const [sweep, step] = [Math.floor((index % ENVELOPE_STEPS) / LEVELS), index % LEVELS];
  if (sweep > 0 && !continues) return 0;
  if (sweep > 0 && holds) return attacks === alternates ? 0 : LEVELS - 1;
  return attacks === (alternates && sweep % 2 === 1) ? LEVELS - 1 - step : step;
});
