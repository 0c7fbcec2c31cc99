'use dsp';

// Filters that model overdriven circuits.
import {
  abs,
  afterBlock,
  bitsOfFloat,
  exp,
  f32,
  f64,
  floatFromBits,
  floor,
  i32,
  isAudio,
  isFixed,
  max,
  onBlock,
  perBlock,
  perSample,
  type Signal,
  sharedInDef,
  signal,
  synthField,
  times,
  ugen,
  unit,
  variableLike,
} from '../../core/dsp/index.ts';
import { NodeField } from '../../core/memory/layout.ts';
import { clip, lerp, TWO_PI } from '../parts/math.ts';
import { derived, ramped, slope } from '../parts/ramps.ts';
import { hash } from '../parts/random.ts';
import { feedback } from '../supercollider/filters/parts.ts';
import { LOWEST_TUNING, OCTAVE_STEPS, POLE_STEPS, ringingFeedback, stageTunings } from './filter-tables.ts';

/** Clips at ±0.95, and rounds as the original does. */
const saturate = (x: f32): f32 => 0.5 * (abs(f32(x + f64(0.95))) - abs(f32(x - f64(0.95))));

/** Stilson's Moog ladder: four clipping stages, each with a pole and a zero. Mode 1 is a high-pass, 2 a band-pass. */
export const BMoog = ugen({
  rates: ['ar'],
  inputs: { in: signal(), freq: 440, q: 0.2, mode: 0 },
  first: 'none',
  setup({ in: x, freq, q, mode }) {
    const stages = times(4, () => variableLike(f32(0)));
    let tunedFreq: f32 = 0;
    let tunedQ: f32 = 0;
    let pole: f32 = 0;
    let resonance: f32 = 0;
    let nextResonance: f32 = 0;
    let fedBack: f32 = 0;
    onBlock(() => {
      // The resonance follows a block late.
      resonance = nextResonance;
      if (freq === tunedFreq && q === tunedQ) return;
      [tunedFreq, tunedQ] = [freq, q];
      const w: f32 = 2 * freq * unit.sampleDur;
      pole = f64(-0.69346) * (w * (w * w)) - f64(0.59515) * (w * w) + f64(3.2937) * w - 1.0072;
      const place = pole * POLE_STEPS;
      const [index, fraction] = [i32(floor(place)) + POLE_STEPS, place - floor(place)];
      nextResonance = q * f32((1 - f64(fraction)) * ringingFeedback[index] + fraction * ringingFeedback[index + 1]);
    });
    return () => {
      const low = stages.reduce(
        (input: f32, stage) => {
          const before = stage.value;
          stage.value = saturate(input + pole * (input - before));
          return saturate(stage.value + before);
        },
        0.25 * (x - fedBack),
      );
      fedBack = low * resonance;
      if (mode < 1 || !(mode < 3)) return low;
      return (mode < 2 ? x : 3 * stages[2].value) - low;
    };
  },
});

/** How far a stage of MoogLadder moves in half a sample. Its tuning differs a little once the cutoff has moved. */
function ladderRate(cutoff: f32, hasMoved: boolean, scale: f64 = 1.25): f32 {
  const f: f32 = cutoff * unit.sampleDur;
  const curve = hasMoved ? 1.873 * (f * f * f + f64(0.4955) * (f * f)) : f64(1.873) * f * f * f + f64(0.4955) * f * f;
  const correction: f32 = curve - f64(0.649) * f + 0.9988;
  return scale * (1 - exp(f64(-TWO_PI) * correction * (0.5 * f)));
}

/** Makes `ladderRate` follow the cutoff: at once if that is a signal, and otherwise along a ramp. */
function followCutoff(cutoff: Signal, resonance: Signal): Signal {
  if (isFixed(cutoff)) return ladderRate(cutoff, false);
  const start = cutoff;
  let rate: f32 = ladderRate(cutoff, false);
  let tuned: f32 = cutoff;
  if (isAudio(cutoff)) {
    // With two signals the original has another scale, and forgets the cutoff between blocks.
    if (isAudio(resonance)) {
      onBlock(() => {
        tuned = start;
      });
    }
    return perSample(() => {
      if (cutoff !== tuned) rate = ladderRate(cutoff, true, isAudio(resonance) ? 1.220703125 : 1.25);
      tuned = cutoff;
      return rate;
    });
  }
  let step: f32 = 0;
  onBlock(() => {
    step = 0;
    if (cutoff !== tuned) step = slope(rate, ladderRate(cutoff, true));
    tuned = cutoff;
  });
  return perSample(() => {
    const now = rate;
    rate += step;
    return now;
  });
}

function softClip(x: f32): f32 {
  const scaled = x * 0.70466;
  return scaled / (1 + abs(scaled));
}

/** After Huovilainen's ladder (2004), run twice a sample: each stage has y += rate × (clip(x) - clip(y)). */
export const MoogLadder = ugen({
  inputs: { in: signal(), ffreq: signal(440), res: signal(0) },
  first: 'none',
  setup({ in: x, ffreq, res }) {
    const rate = followCutoff(ffreq, res);
    const resonance = ramped(res, { drifts: true });
    const [drive, y1, y2, y3, y4] = times(5, () => feedback(f32(0)));
    const halfSample = (): void => {
      const input = x - 8 * resonance * y4.value;
      const change = (from: f32, own: f32): f32 => rate * (softClip(from) - softClip(own));
      // The first stage starts from its last input, not from its last output.
      y1.value = drive.value + change(input, y1.value);
      y2.value += change(y1.value, y2.value);
      y3.value += change(y2.value, y3.value);
      y4.value = (y4.value + change(y3.value, y4.value) + y4.value) * 0.5;
      drive.value = input;
    };
    return () => {
      times(2, halfSample);
      return y4.value;
    };
  },
});

const nodeId = synthField(i32, NodeField.id);

/** Makes noise with a bell-shaped spread of 1. It leaves the synth's generator alone, and differs for each unit. */
function ownNoise(): () => f64 {
  // Its place among the units of its def that have such noise.
  const rank = sharedInDef(ownNoise, (): unknown[] => []).push(ownNoise);
  let bits: i32 = hash(hash(nodeId.value) + rank) | 1;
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
