'use dsp';

import {
  bitsOfFloat,
  chunks,
  eachChunk,
  type Floats,
  f32,
  f64,
  floatFromBits,
  i32,
  kernel,
  nearest,
  signal,
  ugen,
} from '../../../core/dsp/index.ts';
import { Cue } from './codes.ts';
import { CUED, runOnCues } from './cues.ts';
import { CYCLE, phaseMotion } from './phase.ts';
import { CYCLE_BITS, cubics, gains, offsets, WAVE_SIZE } from './wave-tables.ts';

const FRACTION_BITS = 32 - CYCLE_BITS;
/** The phase between two points of a table. */
const POINT = 1 << FRACTION_BITS;

/** Within one cycle, a phase is an i32. It is kept in the bits of a float, as the workspace holds nothing else. */
const packed = (phase: f32): f32 => floatFromBits(i32(phase - CYCLE * nearest(phase * (1 / CYCLE))));

/** Adds the running sum of the steps to each shift, and gives the sum's end. */
const advanceSauPhase = kernel((shifts: Floats, steps: Floats, start: i32): i32 => {
  let phase: i32 = start;
  eachChunk([chunks(shifts, 1), chunks(steps, 1)], ([shift, step]) => {
    phase += bitsOfFloat(step[0]);
    shift[0] = floatFromBits(phase + bitsOfFloat(shift[0]));
  });
  return phase;
});

/** While the phase stands still, so does the output, which was `held` before. Gives the last sample. */
const drawSauWave = kernel((samples: Floats, phases: Floats, wave: i32, phaseBefore: i32, held: f32): f32 => {
  const table = cubics.window(wave * WAVE_SIZE, WAVE_SIZE);
  const integralAt = (phase: i32): f64 => {
    const c = table.window(4 * (phase >>> FRACTION_BITS), 4);
    const x = f64(phase & (POINT - 1)) * (1 / POINT);
    return ((c[3] * x + c[2]) * x + c[1]) * x + c[0];
  };
  const [gain, offset] = [gains[wave] * (CYCLE / 8), f64(offsets[wave])];
  let phase1: i32 = phaseBefore;
  let integral1: f64 = integralAt(phaseBefore);
  let y: f32 = held;
  eachChunk([chunks(samples, 1), chunks(phases, 1)], ([sample, bits]) => {
    const phase = bitsOfFloat(bits[0]);
    const integral = integralAt(phase);
    if (phase !== phase1) y = (integral - integral1) * (gain / f32(phase - phase1)) + offset;
    [phase1, integral1] = [phase, integral];
    sample[0] = y;
  });
  return y;
});

/**
 * SAU's W. Each sample is the wave's mean over the phase that passed since the last, which softens aliasing however the
 * phase is modulated: y = (I(φ) - I(φ₁)) / (φ - φ₁), where I is the wave's integral.
 */
export const SauWave = ugen({
  ...CUED,
  inputs: { bufnum: 0, cues: 0, freq: signal(440), phaseMod: signal() },
  outputs: 2,
  setup({ bufnum, cues, freq, phaseMod }) {
    let wave: i32 = 0;
    let isNewWave: boolean = true;
    let unshifted: i32 = 0;
    let lastPhase: i32 = 0;
    let y: f32 = 0;
    const [steps, shifts] = phaseMotion(freq, phaseMod, packed);
    runOnCues(bufnum, cues, {
      take(code, value) {
        if (code === Cue.phase) unshifted = i32(value);
        if (code === Cue.wave) [wave, isNewWave] = [i32(value), true];
      },
      play(samples, at) {
        const phases = shifts.part(at, samples.length);
        unshifted = advanceSauPhase(phases, steps.part(at), unshifted);
        y = drawSauWave(samples, phases, wave, isNewWave ? bitsOfFloat(phases[0]) - POINT : lastPhase, y);
        [lastPhase, isNewWave] = [bitsOfFloat(phases[phases.length - 1]), false];
      },
    });
  },
});
