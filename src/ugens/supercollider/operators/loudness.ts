'use dsp';

// Amplitudes that make tones of different pitch sound equally loud.
import { type f64, isFixed, pow, server, signal, sqrt, ugen, unit } from '../../../core/dsp/index.ts';
import { signedPower } from './binary.ts';

const MIDDLE_C = 440 * 2 ** (-9 / 12);

/** (root / freq) ^ exp */
export const AmpComp = ugen({
  rates: ['ar', 'kr', 'ir'],
  inputs: { freq: signal(MIDDLE_C), root: MIDDLE_C, exp: 0.3333 },
  setup({ freq, root, exp }) {
    const direct = (): number => signedPower(root / freq, exp);
    if (!isFixed(root) || !isFixed(exp)) return direct;
    const scale = pow(root, exp);
    return () => (unit.isStarting && server.follows('3.14') ? direct() : signedPower(freq, -exp) * scale);
  },
});

/** The poles of the A-weighting curve in hertz, and the factor that makes its power 1 at 1 kHz. */
const POLES = [20.598997, 20.598997, 107.65265, 737.86223, 12194.217, 12194.217];
const POWER_SCALE = 3.5041384e16;
const LEAST_DEFICIT = -0.1575371167435;

/** One less the A-weighting's gain. */
function deficit(freq: f64): f64 {
  const square = freq * freq;
  const denominator = POLES.map((pole) => pole * pole + square).reduce((product, factor) => product * factor);
  return 1 - sqrt((POWER_SCALE * square * square * square * square) / denominator);
}

/** The inverted A-weighting curve, scaled to be `rootAmp` at `root` and `minAmp` at its lowest. */
export const AmpCompA = ugen({
  rates: ['ar', 'kr', 'ir'],
  inputs: { freq: signal(1000), root: 0, minAmp: 0.32, rootAmp: 1 },
  setup({ freq, root, minAmp, rootAmp }) {
    const scale = (rootAmp - minAmp) / (deficit(root) - LEAST_DEFICIT);
    const offset = minAmp - scale * LEAST_DEFICIT;
    return () => deficit(freq) * scale + offset;
  },
});
