'use dsp';

import { abs, f64, isAudio, isSignal, type Signal, signal, ugen, unit } from '../../../core/dsp/index.ts';
import { flushDenormal } from '../../parts/decay.ts';
import { ramped } from '../../parts/ramps.ts';
import { decayPole, history, onePole, widened } from './parts.ts';

/** A coefficient that is ramped through a block, but does not wait for the next at control rate. */
const prompt = (input: Signal): Signal => (unit.blockSize === 1 ? widened(input) : ramped(widened(input)));

/** y = (1 - |coef|) x + coef y1. scsynth leaves out the |.| for an audio-rate coefficient, and for the first sample. */
export const OnePole = ugen({
  inputs: { in: signal(), coef: signal(0.5) },
  setup({ in: x, coef }) {
    const b1 = isSignal(coef) ? coef : ramped(widened(coef));
    const pole = onePole();
    return () => pole((1 - (isSignal(coef) || unit.isStarting ? f64(b1) : abs(b1))) * x, b1)[0];
  },
});

/** y = (1 - |coef|) x + coef x1 */
export const OneZero = ugen({
  inputs: { in: signal(), coef: 0.5 },
  setup({ in: x, coef }) {
    const a1 = ramped(widened(coef));
    const recent = history(x);
    return () => {
      const [x0, x1] = recent(x);
      return (1 - abs(a1)) * x0 + a1 * x1;
    };
  },
});

/** y = x + coef y1 */
export const Integrator = ugen({
  inputs: { in: signal(), coef: 1 },
  first: 'peek',
  setup({ in: x, coef }) {
    const b1 = ramped(widened(coef));
    const pole = onePole();
    return () => pole(x, b1)[0];
  },
});

/** An integrator that leaks by 60 dB in `decayTime`. */
export const Decay = ugen({
  inputs: { in: signal(), decayTime: 1 },
  first: 'peek since 3.14',
  setup({ in: x, decayTime }) {
    const b1 = ramped(decayPole(decayTime));
    const pole = onePole();
    return () => pole(x, b1)[0];
  },
});

/** One decay less another, which rounds the attack. */
export const Decay2 = ugen({
  inputs: { in: signal(), attackTime: 0.01, decayTime: 1 },
  first: 'peek since 3.14',
  setup({ in: x, attackTime, decayTime }) {
    const [attack, decay] = [attackTime, decayTime].map((seconds) => {
      const b1 = ramped(decayPole(seconds));
      const pole = onePole(flushDenormal);
      return (): f64 => pole(x, b1)[0];
    });
    return () => decay() - attack();
  },
});

/** y = x - x1 + coef y1 */
export const LeakDC = ugen({
  inputs: { in: signal(), coef: 0.995 },
  setup({ in: x, coef }) {
    const b1 = prompt(coef);
    const recent = history(x);
    const pole = onePole();
    return () => {
      const [x0, x1] = recent(x);
      return pole(x0 - x1, b1)[0];
    };
  },
});

/** y = a0 x + a1 x1 + b1 y1. The coefficients are followed sample by sample only if all are at audio rate. */
export const FOS = ugen({
  inputs: { in: signal(), a0: signal(), a1: signal(), b1: signal() },
  setup({ in: x, a0, a1, b1 }) {
    const given = [a0, a1, b1];
    const [gain0, gain1, loop] = given.every(isAudio) ? given : given.map(prompt);
    const pole = onePole();
    return () => {
      const [w0, w1] = pole(x, loop);
      return gain0 * w0 + gain1 * w1;
    };
  },
});
