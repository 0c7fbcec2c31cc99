import { table } from '../../public.ts';

/** BMoog's table has so many steps from a pole at 0 to one at 1. */
export const POLE_STEPS = 99;

/** The feedback at which BMoog starts to ring, for poles from -1 to 1, in 15 bits and then six decimals. */
export const ringingFeedback = table('BMoog feedback', 2 * POLE_STEPS + 1, (index) =>
  Number((Math.floor(32767 * (201 / (201 + index)) ** 2) / 32768).toFixed(6)),
);

/** DFM1's table runs up from this share of the sample rate, in equal steps within each octave. */
export const LOWEST_TUNING = 2 ** -17;
export const OCTAVE_STEPS = 32;
const OCTAVES = 16;
/** The ratio of the two stages' capacitors. */
const STAGE_RATIO = 3.3;
/** Above this share of the sample rate, no poles make the loop oscillate in tune. */
const HIGHEST_OSCILLATION = 21 / 128;

/**
 * For each step, 1 - a and 1 - b for the stages' poles, and the feedback at which they oscillate. The poles are tuned
 * to a thousandth, each search going on from the last. What it leaves over is part of the original's pitch.
 */
function tuneStages(): number[] {
  let guess = (2 * Math.PI) / Math.sqrt(STAGE_RATIO);
  let decay = guess;
  return Array.from({ length: OCTAVES * OCTAVE_STEPS }, (_, step) => {
    const freq = LOWEST_TUNING * 2 ** Math.floor(step / OCTAVE_STEPS) * (1 + (step % OCTAVE_STEPS) / OCTAVE_STEPS);
    const poles = (): number[] => [Math.exp(-decay * freq), Math.exp(-decay * freq * STAGE_RATIO)];
    for (let isTuned = freq > HIGHEST_OSCILLATION; !isTuned; ) {
      decay = guess;
      const [a, b] = poles();
      const sharpness = Math.asin(Math.sqrt((1 - a) * (1 - b)) / 2) / Math.PI / freq;
      guess /= sharpness;
      isTuned = Math.abs(sharpness - 1) < 0.001;
    }
    const [a, b] = poles();
    return [1 - a, 1 - b, (1 - a * b) / (1 - b)];
  }).flat();
}

let tunings: number[] | undefined;

export const stageTunings = table('DFM1 tunings', 3 * OCTAVES * OCTAVE_STEPS, (index) => {
  tunings ??= tuneStages();
  return tunings[index];
});
