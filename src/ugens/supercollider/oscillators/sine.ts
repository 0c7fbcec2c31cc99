'use dsp';

// Oscillators that read the sine table.
import { afterFirst, f32, i32, isFixed, max, perBlock, quotient, signal, ugen } from '../../../core/dsp/index.ts';
import { neighbours, PHASE_UNIT, readSine } from '../../parts/phase.ts';
import { ramped } from '../../parts/ramps.ts';
import { SINE_SIZE, sineTable } from '../../parts/sine-tables.ts';
import { phasePerRadian, stepPerHertz, tablePhase } from './table-phase.ts';

export const SinOsc = ugen({
  inputs: { freq: signal(440), phase: signal(0) },
  first: 'peek',
  setup({ freq, phase }) {
    const nextPhase = tablePhase(SINE_SIZE, freq, phase);
    return () => readSine(nextPhase());
  },
});

/** y = sin(phase + feedback × y1) */
export const SinOscFB = ugen({
  inputs: { freq: 440, feedback: 0 },
  setup({ freq, feedback }) {
    const target = (): f32 => feedback * phasePerRadian(SINE_SIZE);
    const depth = isFixed(feedback) ? target() : ramped(perBlock(target), { drifts: true });
    let phase: i32 = 0;
    let y: f32 = 0;
    afterFirst(() => {
      phase = 0;
    });
    return () => {
      y = readSine(phase + i32(depth * y));
      phase += i32(stepPerHertz(SINE_SIZE) * freq);
      return y;
    };
  },
});

const CYCLE = SINE_SIZE * PHASE_UNIT;

/** A burst of `formfreq` under a raised cosine of `bwfreq`, once in each cycle of `fundfreq`. */
export const Formant = ugen({
  rates: ['ar'],
  inputs: { fundfreq: 440, formfreq: 1760, bwfreq: 880 },
  first: 'peek',
  setup({ fundfreq, formfreq, bwfreq }) {
    const [cycleStep, carrierStep, windowStep] = perBlock(() =>
      [fundfreq, formfreq, bwfreq].map((freq) => i32(f32(stepPerHertz(SINE_SIZE)) * freq)),
    );
    const sineAt = (phase: i32): f32 => neighbours(sineTable, phase)[0];
    let cycle: i32 = 0;
    let carrier: i32 = 0;
    let window: i32 = 0;
    return () => {
      let burst: f32 = 0;
      if (window < CYCLE) {
        burst = (sineAt(window + 0.75 * CYCLE) + 1) * sineAt(carrier);
        window += max(cycleStep, windowStep);
      }
      carrier += carrierStep;
      cycle += cycleStep;
      if (cycle > CYCLE) {
        cycle -= CYCLE;
        // These products overflow, as scsynth's do.
        carrier = quotient(cycle * carrierStep, cycleStep);
        window = quotient(cycle * windowStep, cycleStep);
      }
      return burst;
    };
  },
});
