'use dsp';

import { f32, i32, max, onBlock, playSamples, signal, ugen, unit } from '../../../core/dsp/index.ts';
import { wrappingLine } from '../../kit/delay-line.ts';
import { clip } from '../../parts/math.ts';
import { randomBipolar, randomUnit } from '../../parts/random.ts';
import { lineLength } from './tuning.ts';

interface Head {
  /** Fades in from a new delay, which changes by `drift` with each sample. */
  restart(delay: f32, drift: f32): void;
  fadeOut(): void;
  next(read: (delay: f32) => f32): f32;
}

/** A point that moves along a delay line under a triangular window. */
function head(level: f32, direction: number, fade: f32): Head {
  let delay: f32 = 2;
  let drift: f32 = 1;
  let gain: f32 = level;
  let gainStep: f32 = direction * fade;
  return {
    restart(newDelay: f32, newDrift: f32): void {
      [delay, drift, gain, gainStep] = [newDelay, newDrift, 0, fade];
    },
    fadeOut(): void {
      gainStep = -fade;
    },
    next(read: (delay: f32) => f32): f32 {
      delay += drift;
      const y = read(delay) * gain;
      gain += gainStep;
      return y;
    },
  };
}

/** Four heads read a delay line at the new speed, each a quarter of a window after the one before. */
export const PitchShift = ugen({
  rates: ['ar'],
  inputs: { in: signal(), windowSize: 0.2, pitchRatio: 1, pitchDispersion: 0, timeDispersion: 0 },
  first: 'none',
  setup({ in: x, windowSize, pitchRatio, pitchDispersion, timeDispersion }) {
    const samples = max(windowSize, f32(3 * unit.sampleDur)) * unit.sampleRate;
    const line = wrappingLine(lineLength(samples * 3 + 3));
    const window = (i32(samples) + 2) & ~3;
    const fade = f32(2) / window;
    const heads = [head(0.5, -1, fade), head(1, -1, fade), head(0.5, 1, fade), head(0, 1, fade)];
    let untilRestart: i32 = window >> 2;
    let turn: i32 = 0;
    let previous: f32 = x;

    const restartNext = (): void => {
      const ratio = pitchDispersion !== 0 ? pitchRatio + pitchDispersion * randomBipolar() : pitchRatio;
      const gaining = clip(ratio, 0, 4) - 1;
      const scatter: f32 = clip(timeDispersion, 0, windowSize) * unit.sampleRate;
      const delay = (gaining < 0 ? 2 : window * gaining + 2) + scatter * randomUnit();
      heads.forEach((one, index) => {
        if (turn !== index) return;
        one.restart(delay, -gaining);
        heads[(index + 2) % 4].fadeOut();
      });
      turn = (turn + 1) & 3;
      untilRestart = window >> 2;
    };
    const next = (): f32 => {
      untilRestart--;
      // The line runs a sample late, so that it can be written before it is read.
      line.write(previous);
      previous = x;
      return 0.5 * heads.map((one) => one.next((delay) => line.read(delay - 1))).reduce((a, b) => a + b);
    };
    onBlock(() => {
      if (untilRestart >= unit.blockSize) return playSamples(next);
      playSamples(() => {
        if (untilRestart <= 0) restartNext();
        return next();
      });
    });
  },
});
