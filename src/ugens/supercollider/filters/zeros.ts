'use dsp';

// Filters that only weigh the latest samples of their input.
import { type f64, optional, settlesWhen, signal, type UGen, ugen, unit } from '../../../core/dsp/index.ts';
import { history } from './parts.ts';

/** They start as if the input had always had its first value. */
function fixedZeros(weigh: (x0: f64, x1: f64, x2: f64) => f64): UGen {
  return ugen({
    inputs: { in: signal() },
    setup({ in: x }) {
      const recent = history(x);
      let isFlat = false;
      settlesWhen(() => isFlat);
      return () => {
        const [x0, x1, x2] = recent(x);
        if (!unit.isAudio) isFlat = x0 === x1 && x1 === x2;
        return weigh(x0, x1, x2);
      };
    },
  });
}

export const LPZ1 = fixedZeros((x0, x1) => 0.5 * (x0 + x1));
export const HPZ1 = fixedZeros((x0, x1) => 0.5 * (x0 - x1));
export const LPZ2 = fixedZeros((x0, x1, x2) => 0.25 * (x0 + 2 * x1 + x2));
export const HPZ2 = fixedZeros((x0, x1, x2) => 0.25 * (x0 - 2 * x1 + x2));
export const BPZ2 = fixedZeros((x0, _x1, x2) => 0.5 * (x0 - x2));
export const BRZ2 = fixedZeros((x0, _x1, x2) => 0.5 * (x0 + x2));
export const Slope = fixedZeros((x0, x1) => unit.sampleRate * (x0 - x1));

/** y = x1. SuperCollider 3.14 gives the sample before the first; without it, that is the input's first value. */
export const Delay1 = ugen({
  inputs: { in: signal(), x1: optional(0) },
  first: 'peek',
  setup({ in: x, x1 }) {
    const recent = history(unit.inputs > 1 ? x1 : x);
    return () => recent(x)[1];
  },
});

/** y = x2, with the two samples before the first as in Delay1. */
export const Delay2 = ugen({
  inputs: { in: signal(), x1: optional(0), x2: optional(0) },
  first: 'peek',
  setup({ in: x, x1, x2 }) {
    const recent = history(unit.inputs > 1 ? x1 : x, x2);
    return () => recent(x)[2];
  },
});
