'use dsp';

import { constantOf, controls, f32, i32, ramped, readSine, times, ugen, variableLike } from '../../public.ts';
import { phasePerRadian, stepPerHertz } from '../parts/sine.ts';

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
        y.value = amp * readSine(phase.value + i32(radians * f32(phasePerRadian())));
        phase.value += i32(freq * f32(stepPerHertz()));
        return y.value;
      });
    };
  },
});
