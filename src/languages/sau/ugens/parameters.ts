'use dsp';

import {
  abs,
  chunks,
  eachChunk,
  type Floats,
  f32,
  floats,
  i32,
  isAudio,
  kernel,
  max,
  min,
  output,
  pick,
  samplesOf,
  signal,
  signals,
  times,
  ugen,
} from '../../../core/dsp/index.ts';
import { mapFloats } from '../../../core/dsp/map-floats.ts';
import { fillFloats, multiplyFloats } from '../../../ugens/parts/runs.ts';
import { Cue, LINES } from './codes.ts';
import { CUED, followCues } from './cues.ts';
import { SWEEPS, sweepPoints } from './shapes.ts';

const drawSauSweep = kernel((samples: Floats, line: i32, from: f32, to: f32, position: i32, length: i32): void => {
  const pointAt = sweepPoints(from, to, length);
  pick(LINES, line, (name) => {
    eachChunk([chunks(samples, 1)], ([sample], i) => {
      sample[0] = SWEEPS[name](pointAt(position + i));
    });
  });
});

/** A parameter: its value, or while position < length a sweep from that to the goal. A ratio is multiplied by `base`. */
export const SauLine = ugen({
  ...CUED,
  inputs: { bufnum: 0, cues: 0, base: signal(1) },
  setup({ bufnum, cues, base }) {
    let value: f32 = 0;
    let goal: f32 = 0;
    let line: i32 = 0;
    let position: i32 = 0;
    let length: i32 = 0;
    let isRatio: boolean = false;
    const reached = floats(1);
    followCues(bufnum, cues, {
      take(code, setting, at) {
        if (code === Cue.value) value = f32(setting);
        if (code === Cue.goal) goal = f32(setting);
        if (code === Cue.line) line = i32(setting);
        if (code === Cue.position) position = max(i32(setting), 0);
        if (code === Cue.length) length = max(i32(setting), 0);
        if (code === Cue.isRatio) isRatio = setting > 0;
        if (code === Cue.convert) value = setting > 0 ? value / samplesOf(base)[at] : value * samplesOf(base)[at];
        if (code === Cue.catch) {
          drawSauSweep(reached, line, value, goal, position, length);
          value = reached[0];
        }
      },
      play(at, count) {
        const samples = output().part(at, count);
        const swept = max(min(count, length - position), 0);
        if (swept > 0) drawSauSweep(samples.part(0, swept), line, value, goal, position, length);
        if (swept < count) fillFloats(samples.part(swept), value);
        position += swept;
        if (!isRatio) return;
        if (isAudio(base)) multiplyFloats(samples, samples, samplesOf(base).part(at, count));
        else mapFloats(samples, [samples], (ratio) => ratio * base);
      },
    });
  },
});

/**
 * from + (to - from) × depth × Π (wave × amp + |amp|) / 2, over the modulators that are running.
 * Each modulator is three inputs: its wave, its amplitude, and whether it runs.
 */
export const SauRange = ugen({
  rates: ['ar'],
  inputs: { from: signal(), to: signal(1), depth: signal(1), modulators: signals },
  setup:
    ({ from, to, depth, modulators }) =>
    () => {
      const shares = times(Math.floor(modulators.length / 3), (index): f32 => {
        const [wave, amp, isRunning] = modulators.slice(3 * index);
        return isRunning > 0 ? wave * (amp * 0.5) + abs(amp * 0.5) : 1;
      });
      return from + (to - from) * shares.reduce((product: f32, share) => product * share, depth);
    },
});
