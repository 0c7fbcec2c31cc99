'use dsp';

import { f32, f64, i32, isAudio, onBlock, type Signal, signal, ugen, unit } from '../../../core/dsp/index.ts';
import { flush, PI, TWO_PI } from '../../parts/math.ts';
import { PHASE_UNIT, readSine } from '../../parts/phase.ts';
import { ramped, slope } from '../../parts/ramps.ts';
import { SINE_SIZE } from '../../parts/sine-tables.ts';
import { feedback } from './parts.ts';

/** The poles of Hutchins's 90° network ("Musical Engineer's Handbook", 1975), in units of 15 Hz. */
const NETWORK = [
  [0.3609, 2.7412, 11.1573, 44.7581, 179.6242, 798.4578],
  [1.2524, 5.5671, 22.3423, 89.6271, 364.7914, 2770.1114],
];

/** Makes two chains of first-order allpasses, a quarter of a cycle apart. `precision` is that of their memory. */
function quadrature(x: Signal, precision: (value: number) => number): () => f32[] {
  const chains = NETWORK.map((poles) =>
    poles.map((pole) => {
      const gamma = ((15 * precision(PI)) / unit.sampleRate) * f32(pole);
      const coefficient = precision(f32((gamma - 1) / (gamma + 1)));
      const w1 = feedback(precision(0), (value) => flush(f32(value)));
      return (input: number): f64 => {
        const w0: f64 = input - coefficient * w1.value;
        const output = coefficient * w0 + w1.value;
        w1.value = w0;
        return output;
      };
    }),
  );
  return () => chains.map((chain) => f32(chain.reduce((input, allpass) => allpass(input), x)));
}

export const Hilbert = ugen({
  rates: ['ar'],
  inputs: { in: signal() },
  outputs: 2,
  setup: ({ in: x }) => quadrature(x, f32),
});

const PER_RADIAN = SINE_SIZE * ((1 / TWO_PI) * PHASE_UNIT);
const QUARTER_CYCLE = Math.trunc(PER_RADIAN * (PI / 2));

/** Single-sideband modulation, which moves every partial by `freq`. */
export const FreqShift = ugen({
  rates: ['ar'],
  inputs: { in: signal(), freq: signal(0), phase: signal(0) },
  setup({ in: x, freq, phase }) {
    const split = quadrature(x, f64);
    // With neither at audio rate, scsynth only follows the changes of `phase`, as changes of frequency.
    const isModulated = isAudio(freq) || isAudio(phase);
    const offset = isModulated ? ramped(phase) : 0;
    let lastPhase: f64 = phase;
    let bend: i32 = 0;
    let carrier: i32 = 0;
    onBlock(() => {
      if (!isModulated) bend = i32(slope(lastPhase, f64(phase)) * PER_RADIAN);
      lastPhase = phase;
    });
    return () => {
      const now = carrier + (unit.isStarting ? 0 : i32(f64(offset) * PER_RADIAN));
      carrier += i32(SINE_SIZE * unit.sampleDur * PHASE_UNIT * freq) + bend;
      const [real, imaginary] = split();
      const [cosine, sine] = [now + QUARTER_CYCLE, now].map((at) => readSine(at));
      return real * cosine + sine * imaginary;
    };
  },
});
