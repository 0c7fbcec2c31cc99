'use dsp';

// A phase is a whole number of 2⁻³² cycles.
import {
  abs,
  eachSample,
  type Floats,
  f32,
  nearest,
  onBlock,
  type Signal,
  server,
  unit,
  workspace,
} from '../../../core/dsp/index.ts';

export const CYCLE = 2 ** 32;
export const HALF_CYCLE = 2 ** 31;

/** NaN and infinity leave the phase where it is. */
const whole = (phase: f32): f32 => (abs(phase) < 2 ** 63 ? nearest(phase) : 0);

/**
 * For each sample of the block, how far the frequency moves the phase, and how far the modulation shifts it: half a
 * cycle for 1. They are kept as `store` gives them.
 */
export function phaseMotion(
  freq: Signal,
  phaseMod: Signal,
  store: (phase: f32) => f32,
): [steps: Floats, shifts: Floats] {
  const { blockSize } = server;
  const [steps, shifts] = [0, blockSize].map((start) => workspace(2 * blockSize).window(start, blockSize));
  onBlock(() =>
    eachSample(() => {
      steps[unit.sampleIndex] = store(whole(freq * f32(CYCLE / server.sampleRate)));
      shifts[unit.sampleIndex] = store(whole(phaseMod * HALF_CYCLE));
    }),
  );
  return [steps, shifts];
}
