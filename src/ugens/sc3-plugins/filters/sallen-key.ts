'use dsp';

import {
  abs,
  afterBlock,
  bitsOfFloat,
  clip,
  derived,
  f32,
  f64,
  floatFromBits,
  floor,
  i32,
  lerp,
  max,
  ownSeed,
  perBlock,
  perSample,
  type Signal,
  signal,
  times,
  ugen,
  unit,
} from '../../public.ts';
import { LOWEST_TUNING, OCTAVE_STEPS, stageTunings } from './tables.ts';

/** Makes noise with a bell-shaped spread of 1. It leaves the synth's generator alone, and differs for each unit. */
function ownNoise(): () => f64 {
  let bits: i32 = ownSeed() | 1;
  return (): f64 => {
    bits ^= bits << 13;
    bits ^= bits >>> 17;
    bits ^= bits << 5;
    const pairs = (bits & 0x00ff00ff) + ((bits >>> 8) & 0x00ff00ff);
    const sumOfBytes = (pairs & 0xffff) + (pairs >>> 16);
    return f64(sumOfBytes - 510) * (Math.sqrt(3) / 256);
  };
}

/** DFM1's two poles and the feedback at which they oscillate, for a frequency. */
function stagesAt(freq: f32): f64[] {
  const share = clip(f64(max(freq, 1)) / unit.sampleRate, LOWEST_TUNING, 0.499 - 0.25 / OCTAVE_STEPS) / LOWEST_TUNING;
  const exponent = bitsOfFloat(f32(share)) >> 23;
  const place = OCTAVE_STEPS * (exponent - 128 + share / floatFromBits(exponent << 23));
  const [index, fraction] = [3 * i32(place), place - floor(place)];
  const [first, second, ringing] = times(3, (column) =>
    lerp(f64(stageTunings[index + column]), stageTunings[index + column + 3], fraction),
  );
  return [1 - first, 1 - second, ringing];
}

/** DFM1's kind of ramp. It starts from zero, and for a small change it waits and then jumps. */
function glide(target: () => f64): Signal {
  let level: f64 = 0;
  const step = perBlock(() => {
    const exact = (target() - level) * unit.slopeFactor;
    return abs(exact) < 1e-6 ? 0 : exact;
  });
  afterBlock(() => {
    level = target();
  });
  return perSample(() => {
    level += step;
    return level;
  });
}

const HEADROOM = 0.95;
const LEAST_NOISE = 1e-5;

/** Tony Hardie-Bick's model of a Sallen-Key filter: two noisy one-poles in a loop through a cubic clipper. */
export const DFM1 = ugen({
  rates: ['ar'],
  inputs: { in: signal(), freq: 1000, res: 0.1, inputgain: 1, type: 0, noiselevel: 0.0003 },
  first: 'none',
  setup({ in: x, freq, res, inputgain, type, noiselevel }) {
    const [firstPole, secondPole, ringing] = derived([freq], () => stagesAt(freq));
    const gain = (): f64 => inputgain * f64(1.5 / HEADROOM);
    const lowGain = glide(() => (type < 0.5 ? gain() * (1 - firstPole) : 0));
    const highGain = glide(() => (type < 0.5 ? 0 : gain()));
    const [a, b] = [glide(() => firstPole), glide(() => secondPole)];
    const resonance = glide(() => ringing * clip(res, 0, 10));
    const hiss = glide(() => (f64(noiselevel) < LEAST_NOISE ? LEAST_NOISE : f64(noiselevel) * 0.05));
    const noise = ownNoise();
    let first: f64 = 0;
    let second: f64 = 0;
    let x1: f64 = 0;
    let y1: f64 = 0;
    let y2: f64 = 0;
    return () => {
      first = x * lowGain + hiss * noise() + a * first + resonance * (y1 - y2);
      second = clip((x - x1) * highGain + hiss * noise() + b * second + first * (1 - b), -1, 1);
      [x1, y2] = [x, y1];
      y1 = second + hiss * noise() - second * second * (second * (1 / 3));
      return y1 * (1.5 * HEADROOM);
    };
  },
});
