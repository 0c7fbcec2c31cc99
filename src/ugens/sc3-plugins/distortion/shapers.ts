'use dsp';

import {
  abs,
  type f32,
  hasChanged,
  isFixed,
  libc,
  max,
  perBlock,
  ramped,
  type Signal,
  signal,
  ugen,
} from '../../public.ts';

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

/** y = limit sin(x / limit) */
export const SineShaper = ugen({
  rates: ['ar'],
  inputs: { in: signal(), limit: 1 },
  setup:
    ({ in: x, limit }) =>
    () =>
      limit * libc.sinf(x * (1 / limit)),
});

/** |y| = 1 - |x| */
export const InsideOut = ugen({
  inputs: { in: signal() },
  setup:
    ({ in: x }) =>
    () =>
      x > 0 ? 1 - x : x < 0 ? -1 - x : 0,
});

/** Where a diode starts to conduct, and where its parabola becomes a line. */
const [BIAS, KNEE] = [0.2, 0.6];

/** The current through two opposed diodes. */
function diodes(voltage: f32): f32 {
  const excess = max(abs(voltage) - BIAS, 0);
  return abs(voltage) > KNEE ? abs(voltage) - (KNEE + BIAS) / 2 : excess * excess * (0.5 / (KNEE - BIAS));
}

/** After Parker, "A Simple Digital Model of the Diode-Based Ring-Modulator" (2011). */
export const DiodeRingMod = ugen({
  rates: ['ar'],
  inputs: { car: signal(), mod: signal() },
  setup:
    ({ car, mod: modulator }) =>
    () =>
      diodes(car + 0.5 * modulator) - diodes(car - 0.5 * modulator),
});
