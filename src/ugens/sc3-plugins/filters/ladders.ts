'use dsp';

// Ladder filters: one-poles in a row, in a loop that saturates.
import {
  abs,
  exp,
  f32,
  f64,
  filterMemory,
  floor,
  i32,
  isAudio,
  isFixed,
  onBlock,
  perSample,
  ramped,
  type Signal,
  signal,
  slope,
  TWO_PI,
  times,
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
