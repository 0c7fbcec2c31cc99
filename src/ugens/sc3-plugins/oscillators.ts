'use dsp';

import {
  constantOf,
  controls,
  f32,
  type f64,
  i32,
  isAudio,
  signal,
  times,
  ugen,
  unit,
  variableLike,
} from '../../core/dsp/index.ts';
import { readSine } from '../parts/phase.ts';
import { ramped } from '../parts/ramps.ts';
import { SINE_SIZE } from '../parts/sine-tables.ts';
import { phasePerRadian, stepPerHertz } from '../supercollider/oscillators/table-phase.ts';

/** The difference of a squared saw, which aliases less: Välimäki's "differentiated parabolic wave" (2005). */
export const SawDPW = ugen({
  inputs: { freq: signal(440), iphase: 0 },
  setup({ freq, iphase }) {
    const rate = unit.sampleRate;
    let phase: f64 = iphase;
    let parabola: f32 = 0;
    let hasMoved = false;
    return () => {
      const step = freq * f32(2 * unit.sampleDur);
      phase += step;
      phase -= phase >= 1 ? 2 : 0;
      phase += phase < -1 ? 2 : 0;
      const before = parabola;
      parabola = phase * phase;
      // The original corrects the level for high notes only when it follows a signal.
      const gain: f32 =
        isAudio(freq) || unit.isStarting ? rate / (8 * freq * (1 - freq / rate)) : 1 / (4 * step * (1 - step / rate));
      hasMoved ||= freq !== 0;
      return (parabola - before) * (hasMoved ? gain : 0);
    };
  },
});

const OPERATORS = 6;
/** Frequency, phase and amplitude. */
const SETTINGS = 3;
const FM7_INPUTS = OPERATORS * (SETTINGS + OPERATORS);

/**
 * Six sines that modulate each other's phases: y[i] = amp[i] sin(phase[i] + Σ depth[i][j] y1[j]). The inputs are each
 * operator's settings, and then each one's row of depths.
 */
export const FM7 = ugen({
  rates: ['ar'],
  inputs: { matrices: controls },
  outputs: OPERATORS,
  check: ({ inputs }) =>
    inputs.length < FM7_INPUTS ? `needs ${FM7_INPUTS} inputs, and has ${inputs.length}` : undefined,
  setup({ matrices }) {
    const row = (start: number, length: number): number[] =>
      times(length, (column) => ramped(matrices[start + column], { drifts: true }));
    const operators = times(OPERATORS, (index) => ({
      settings: row(index * SETTINGS, SETTINGS),
      depths: row(OPERATORS * (SETTINGS + index), OPERATORS),
      phase: variableLike(i32(0)),
      y: variableLike(f32(0)),
    }));
    return () => {
      const latest = operators.map(({ y }) => y.value);
      return operators.map(({ settings: [freq, offset, amp], depths, phase, y }) => {
        const radians = latest.reduce(
          (sum: f32, value, from) => (constantOf(depths[from]) === 0 ? sum : sum + depths[from] * value),
          offset,
        );
        y.value = amp * readSine(phase.value + i32(radians * f32(phasePerRadian(SINE_SIZE))));
        phase.value += i32(freq * f32(stepPerHertz(SINE_SIZE)));
        return y.value;
      });
    };
  },
});
