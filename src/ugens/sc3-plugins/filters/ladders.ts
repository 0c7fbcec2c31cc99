'use dsp';

// Ladder filters: one-poles in a row, in a loop that saturates.
import {
  abs,
  clip,
  derived,
  exp,
  type Field,
  f32,
  f64,
  filterMemory,
  floatFromBits,
  floor,
  held,
  i32,
  isAudio,
  isFixed,
  max,
  min,
  onBlock,
  perSample,
  ramped,
  type Signal,
  signal,
  slope,
  sqrt,
  TWO_PI,
  times,
  trunc,
  ugen,
  unit,
  variableLike,
} from '../../public.ts';
import { POLE_STEPS, ringingFeedback } from './tables.ts';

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
    const [drive, y1, y2, y3, y4] = times(5, () => filterMemory(f32(0)));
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

/** Makes stages in a row, each y = (x + x1) (pole + 1) / 2 - pole y1. `finish` shapes the last before it is kept. */
function bilinearStages(count: number): {
  readonly last: Field;
  run(x: f32, pole: f32, finish?: (y: f32) => f32): f32;
} {
  const taps = times(count + 1, () => filterMemory(f32(0)));
  return {
    last: taps[count],
    run(x: f32, pole: f32, finish = (y: f32): f32 => y): f32 {
      const before = taps.map(({ value }) => value);
      taps[0].value = x;
      for (const stage of times(count, (index) => index + 1)) {
        taps[stage].value = (taps[stage - 1].value + before[stage - 1]) * ((pole + 1) * 0.5) - pole * before[stage];
      }
      taps[count].value = finish(taps[count].value);
      return taps[count].value;
    },
  };
}

/** Mineiro's quick e ^ x, which writes a float's bits. */
function quickExp(x: f32): f32 {
  const octaves = max(Math.LOG2E * x, -126);
  const part = octaves - trunc(octaves) + (octaves < 0 ? f32(1) : 0);
  return floatFromBits(i32(2 ** 23 * (octaves + 121.2740575 + 27.7280233 / (4.84252568 - part) - 1.49012907 * part)));
}

function cubicClip(x: f32): f32 {
  const y = clip(x, -Math.SQRT2, Math.SQRT2);
  return y - y * y * (y * (1 / 6));
}

/** Stilson and Smith's four stages (1996), with polynomials that keep the tuning and the resonance apart. */
export const MoogVCF = ugen({
  rates: ['ar'],
  inputs: { in: signal(), fco: signal(), res: signal() },
  first: 'none',
  setup({ in: x, fco, res }) {
    const cutoff = isAudio(fco)
      ? perSample(() => fco * f32(2 * unit.sampleDur))
      : ramped(derived([fco], () => [f32(fco * 2 * unit.sampleDur)])[0]);
    // With a constant cutoff the original reads the resonance once a block.
    const resonance = ramped(isFixed(fco) && isAudio(res) ? held(res) : res);
    const { last, run } = bilinearStages(4);
    return () => {
      const w = min(cutoff, 1);
      const pole = 3.6 * w - 1.6 * w * w - 1;
      const gain = resonance * quickExp((1 - (pole + 1) * 0.5) * 1.386249);
      return run(x - gain * last.value, pole, cubicClip);
    };
  },
});

const sigmoid = (x: f32): f32 => x / sqrt(1 + x * x);

/** Three stages, as in the TB-303. `dist` raises the level in the loop. */
export const RLPFD = ugen({
  inputs: { in: signal(), ffreq: signal(440), res: signal(0), dist: 0 },
  first: 'none',
  setup({ in: x, ffreq, res, dist }) {
    const share = (): f32 => 2 * ffreq * unit.sampleDur;
    const tuning = (): f32[] => {
      const pole: f32 = ((f64(-2.7441) * share() + 3.1433) * share() + 1.74) * share() - 0.9984;
      return [pole, f32(((f64(2.7079) * (pole + 1) + 10.963) * (pole + 1) - 14.934) * (pole + 1) + 8.4974)];
    };
    const ramps = isAudio(ffreq) ? undefined : derived([ffreq], tuning).map((value) => ramped(value, { drifts: true }));
    const resonance = ramped(res, { drifts: true });
    const { last, run } = bilinearStages(3);
    return () => {
      const [pole, scale] = ramps === undefined ? tuning() : ramps;
      const gain = resonance * scale;
      const drive = dist > 0 ? 1 + dist * 0.001 * (1.5 + 2 * gain * (1 - share())) : 1;
      return run(x - gain * sigmoid(last.value), pole, (y: f32): f32 => sigmoid(y * drive));
    };
  },
});
