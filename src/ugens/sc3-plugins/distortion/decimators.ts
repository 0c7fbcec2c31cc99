'use dsp';

import {
  abs,
  cubic,
  derived,
  f32,
  f64,
  lerp,
  libc,
  min,
  signal,
  times,
  trunc,
  ugen,
  unit,
  variableLike,
} from '../../public.ts';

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

/** Samples at `rate`, and fades from steps to a cubic through those samples. */
export const SmoothDecimator = ugen({
  rates: ['ar'],
  inputs: { in: signal(), rate: 44100, smoothing: 0.5 },
  setup({ in: x, rate, smoothing }) {
    const taken = times(4, () => variableLike(f32(0)));
    let phase: f32 = 0;
    return () => {
      // This way to clip rounds as the original's does.
      const step = rate / f32(unit.sampleRate);
      phase += (abs(step) + 1 - abs(step - 1)) * 0.5;
      if (phase >= 1) {
        phase -= 1;
        for (const [at, sample] of taken.entries()) sample.value = at < 3 ? taken[at + 1].value : x;
      }
      const [y0, y1, y2, y3] = taken.map(({ value }) => value);
      return lerp(y0, cubic(phase, y0, y1, y2, y3), smoothing);
    };
  },
});
