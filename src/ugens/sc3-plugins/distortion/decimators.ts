'use dsp';

import { derived, f32, f64, libc, min, signal, trunc, ugen, unit } from '../../public.ts';

/** Holds each sample for 1 / `rate` seconds, rounded to `bits`. Outside 1 to 31 bits it does not round. */
export const Decimator = ugen({
  rates: ['ar'],
  inputs: { in: signal(), rate: 44100, bits: 24 },
  setup({ in: x, rate, bits }) {
    const [step, stepsInOne] = derived([bits], () => {
      const isExact = bits >= 31 || bits < 1;
      const size = libc.powf(0.5, bits - 0.999);
      return [isExact ? 0 : size, isExact ? 1 : 1 / size];
    });
    let phase: f32 = 0;
    let y: f32 = 0;
    return () => {
      phase += min(1, rate / trunc(f32(unit.sampleRate)));
      if (phase >= 1) {
        phase -= 1;
        const steps = (x + f64(x < 0 ? -step : step) * 0.5) * stepsInOne;
        y = x - f32((steps - trunc(steps)) * step);
      }
      return y;
    };
  },
});
