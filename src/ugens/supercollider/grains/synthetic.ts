'use dsp';

// Grains of a live input, of a sine, and of one sine modulating another.
import { eachSample, f32, type f64, i32, pull, signal, ugen, unit } from '../../../core/dsp/index.ts';
import { PHASE_UNIT, readSine } from '../../parts/phase.ts';
import { SINE_SIZE } from '../../parts/sine-tables.ts';
import { isInSpan, panned, type Span } from './cloud.ts';
import { triggeredCloud } from './triggered.ts';

const timing = { trigger: signal(), dur: 1 };
const shape = { pan: 0, envbufnum: -1, maxGrains: 512 };

const phaseStep = (freq: f32): i32 => i32(SINE_SIZE * unit.sampleDur * PHASE_UNIT * freq);
/** A sine that began with the grain. */
const steadySine = (step: i32, { from, age }: Span): f32 => readSine((age - from + unit.sampleIndex) * step);

export const GrainIn = ugen({
  rates: ['ar'],
  inputs: { ...timing, in: signal(), ...shape },
  outputs: 'any',
  setup: (inputs) =>
    triggeredCloud(
      'GrainIn',
      inputs,
      {
        fields: {},
        sound: (_grain, _span, block) =>
          eachSample(() => {
            block[unit.sampleIndex] = inputs.in;
          }),
      },
      (add, window) => add({ window, length: pull(inputs.dur) * unit.sampleRate, ...panned(pull(inputs.pan)) }, {}),
    ).sample,
});

export const GrainSin = ugen({
  rates: ['ar'],
  inputs: { ...timing, freq: 440, ...shape },
  outputs: 'any',
  setup: (inputs) =>
    triggeredCloud(
      'GrainSin',
      inputs,
      {
        fields: { step: i32 },
        sound: ({ step }, span, block) =>
          eachSample(() => {
            block[unit.sampleIndex] = steadySine(step, span);
          }),
      },
      (add, window) => {
        const step = phaseStep(pull(inputs.freq));
        add({ window, length: pull(inputs.dur) * unit.sampleRate, ...panned(pull(inputs.pan)) }, { step });
      },
    ).sample,
});

/** The frequency is carfreq + index × modfreq × a sine at modfreq. */
export const GrainFM = ugen({
  rates: ['ar'],
  inputs: { ...timing, carfreq: 440, modfreq: 200, index: 1, ...shape },
  outputs: 'any',
  setup: (inputs) =>
    triggeredCloud(
      'GrainFM',
      inputs,
      {
        fields: { phase: i32, centre: f32, deviation: f32, modulatorStep: i32 },
        sound(grain, span, block): void {
          const { centre, deviation, modulatorStep } = grain;
          let phase: i32 = grain.phase;
          eachSample(() => {
            const step = phaseStep(centre + steadySine(modulatorStep, span) * deviation);
            const now = phase;
            phase = now + (isInSpan(span) ? step : 0);
            block[unit.sampleIndex] = readSine(now);
          });
          grain.phase = phase;
        },
      },
      (add, window) => {
        const length: f64 = pull(inputs.dur) * unit.sampleRate;
        const [centre, modfreq, index] = [pull(inputs.carfreq), pull(inputs.modfreq), pull(inputs.index)];
        const state = { phase: 0, centre, deviation: index * modfreq, modulatorStep: phaseStep(modfreq) };
        add({ window, length, ...panned(pull(inputs.pan)) }, state);
      },
    ).sample,
});
