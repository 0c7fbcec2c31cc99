'use dsp';

import { abs, f32, f64, isFixed, min, perBlock, type Signal, signal, trunc, ugen, unit } from '../../core/dsp/index.ts';
import { powf } from '../parts/libm.ts';
import { derived, hasChanged, ramped } from '../parts/ramps.ts';

/** Holds each sample for 1 / `rate` seconds, rounded to `bits`. Outside 1 to 31 bits it does not round. */
export const Decimator = ugen({
  rates: ['ar'],
  inputs: { in: signal(), rate: 44100, bits: 24 },
  setup({ in: x, rate, bits }) {
    const [step, stepsInOne] = derived([bits], () => {
      const isExact = bits >= 31 || bits < 1;
      const size = powf(0.5, bits - 0.999);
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

const curvatureOf = (amp: f32, smooth: f32): f32 => 1 / abs(amp * smooth);

/** The original's curvature is always one change behind its inputs. */
function lateCurvature(amp: Signal, smooth: Signal): Signal {
  const isNew = hasChanged(amp, smooth);
  let used: f32 = curvatureOf(amp, smooth);
  let next: f32 = used;
  return ramped(
    perBlock(() => {
      if (isNew) [used, next] = [next, curvatureOf(amp, smooth)];
      return used;
    }),
  );
}

/** A class B amplifier's dead zone: |y| = |x| - amp, bent by a parabola below that. */
export const CrossoverDistortion = ugen({
  rates: ['ar'],
  inputs: { in: signal(), amp: 0.5, smooth: 0.5 },
  setup({ in: x, amp, smooth }) {
    const [threshold, depth] = [ramped(amp), ramped(smooth)];
    const curvature = isFixed(amp) && isFixed(smooth) ? curvatureOf(amp, smooth) : lateCurvature(amp, smooth);
    return () => {
      const excess = abs(x) - threshold;
      const size = excess < 0 ? excess * ((1 + excess * curvature) * depth) : excess;
      return x < 0 ? -size : size;
    };
  },
});
