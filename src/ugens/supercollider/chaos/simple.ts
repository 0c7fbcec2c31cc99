'use dsp';

// Maps that have no interpolating forms.
import { abs, type f32, type f64, firstSample, isFixed, perBlock, ugen, unit } from '../../../core/dsp/index.ts';
import { randomDouble } from '../../parts/random.ts';
import { segments } from '../noise/low-frequency.ts';

/** y = |chaosParam × y1 - y2 - 0.05|, from a random start. */
export const Crackle = ugen({
  inputs: { chaosParam: 1.5 },
  setup({ chaosParam }) {
    let y1: f32 = randomDouble();
    let y2: f32 = 0;
    return () => {
      [y1, y2] = [abs(y1 * chaosParam - y2 - 0.05), y1];
      return y1;
    };
  },
});

/** y = chaosParam × y1 (1 - y1) */
export const Logistic = ugen({
  inputs: { chaosParam: 3, freq: 1000, init: 0.5 },
  setup({ chaosParam, freq, init }) {
    let y: f64 = init;
    const step = (): void => {
      y = chaosParam * y * (1 - y);
    };
    step();
    firstSample(y);
    // With a fixed parameter, scsynth never reads the frequency again if it starts at the sample rate or above.
    const isFullRate = isFixed(chaosParam) && freq >= unit.sampleRate;
    const tick = segments(
      perBlock(() => (isFullRate ? Infinity : freq)),
      1,
      step,
    );
    return () => {
      tick();
      return y;
    };
  },
});
