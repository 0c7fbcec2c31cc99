'use dsp';

import { abs, type f32, hasChanged, isFixed, perBlock, ramped, type Signal, signal, ugen } from '../../public.ts';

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
