'use dsp';

// Two poles with zeros at 0 Hz and Nyquist, after Steiglitz, "A Note on Constant-Gain Digital Resonators" (1994).
import {
  afterFirst,
  chunks,
  controls,
  cos,
  eachChunk,
  eachSample,
  exp,
  type Floats,
  f32,
  type f32x4,
  f64,
  floats,
  type i32,
  kernel,
  laneOf,
  onBlock,
  type Signal,
  setVector,
  signal,
  times,
  ugen,
  unit,
  variableLike,
  vectorAt,
} from '../../../core/dsp/index.ts';
import { decayPerSample, flushDenormal } from '../../parts/decay.ts';
import { flushLanes, LOG_001 } from '../../parts/math.ts';
import { filterCoefficients } from '../../parts/ramps.ts';
import { feedback, history, twoPoles } from './parts.ts';

/** The feedback that peaks at `angle` with poles at `radius`, in the type of `radius`. */
function resonance(angle: number, radius: number): [number, number] {
  const squared = radius * radius;
  return [2 * radius * ((2 * radius * cos(angle)) / (1 + squared)), -squared];
}

/** `bwr` is the bandwidth over the frequency. */
export const Resonz = ugen({
  inputs: { in: signal(), freq: 440, bwr: 1 },
  setup({ in: x, freq, bwr }) {
    const design = (): [f64, f64, f64] => {
      const angle = freq * unit.radiansPerSample;
      const radius = 1 - angle * bwr * 0.5;
      return [(1 - radius * radius) * 0.5, ...resonance(angle, radius)];
    };
    const [a0, b1, b2] = filterCoefficients([freq, bwr], design, true);
    const poles = twoPoles();
    return () => {
      const [y0, , y2] = poles(x, b1, b2);
      return unit.isStarting ? 0 : a0 * (y0 - y2);
    };
  },
});

/** Makes a resonator that rings for `seconds`. */
function ringing(freq: Signal, seconds: Signal, lags: boolean, poles: ReturnType<typeof twoPoles>): (x: f64) => f64 {
  const design = (): [f64, f64] => resonance(freq * unit.radiansPerSample, decayPerSample(seconds));
  const [b1, b2] = filterCoefficients([freq, seconds], design, lags);
  return (x: f64) => {
    const [y0, , y2] = poles(x, b1, b2);
    return y0 - y2;
  };
}

export const Ringz = ugen({
  inputs: { in: signal(), freq: 440, decaytime: 1 },
  setup({ in: x, freq, decaytime }) {
    const ring = ringing(freq, decaytime, true, twoPoles());
    return () => 0.5 * ring(x);
  },
});

/** One ringing less another, which rounds the attack. */
export const Formlet = ugen({
  inputs: { in: signal(), freq: 440, attacktime: 1, decaytime: 1 },
  setup({ in: x, freq, attacktime, decaytime }) {
    const [attack, decay] = [attacktime, decaytime].map((time) => ringing(freq, time, false, twoPoles(flushDenormal)));
    return () => 0.25 * (decay(x) - attack(x));
  },
});

/** The vectors in a group of four of Klank's resonators, by their first index. */
const [Y1, Y2, B1, B2, GAIN, GROUP_SIZE] = [0, 4, 8, 12, 16, 20];
/** Two groups ring together, and hide each other's latency. */
const PAIR_SIZE = 2 * GROUP_SIZE;

/** Adds the resonators' answer to `input` to `sums`, group by group. */
const ringBank = kernel((bank: Floats, input: Floats, sums: Floats): void => {
  for (let start: i32 = 0; start < bank.length; start += PAIR_SIZE) {
    const groups = times(2, (index) => {
      const own = bank.window(start + index * GROUP_SIZE, GROUP_SIZE);
      const [y1, y2, b1, b2, gain] = [Y1, Y2, B1, B2, GAIN].map((field) => vectorAt(own, field));
      return { own, y1: variableLike(y1), y2: variableLike(y2), b1, b2, gain };
    });
    eachChunk([chunks(input, 1), chunks(sums, 1)], ([x, sum]) => {
      sum[0] = groups.reduce((total: f32, { y1, y2, b1, b2, gain }) => {
        const y0: f32x4 = x[0] + b1 * y1.value + b2 * y2.value;
        y2.value = y1.value;
        y1.value = y0;
        const heard = gain * y0;
        return total + (laneOf(heard, 0) + laneOf(heard, 1) + laneOf(heard, 2) + laneOf(heard, 3));
      }, sum[0]);
    });
    for (const { own, y1, y2 } of groups) {
      setVector(own, Y1, flushLanes(y1.value));
      setVector(own, Y2, flushLanes(y2.value));
    }
  }
});

/** Makes the first resonators of a bank as variables, which is quicker for a few. Each call gives their next sum. */
function fewResonators(bank: Floats, count: number): (x: f32) => f32 {
  const resonators = times(count, (at) => {
    const [b1, b2, gain] = [B1, B2, GAIN].map((field) => bank[at + field]);
    const [y1, y2] = times(2, () => feedback(f32(0)));
    return (x: f32): f32 => {
      [y1.value, y2.value] = [x + b1 * y1.value + b2 * y2.value, y1.value];
      return gain * y1.value;
    };
  });
  return (x: f32) => resonators.map((ring) => ring(x)).reduce((sum, y) => sum + y);
}

/** A bank of fixed resonators. `specs` holds a frequency, an amplitude and a ring time for each. */
export const Klank = ugen({
  rates: ['ar'],
  inputs: { input: signal(), freqscale: 1, freqoffset: 0, decayscale: 1, specs: controls },
  first: 'peek',
  setup({ input: x, freqscale, freqoffset, decayscale, specs }) {
    const count = Math.floor(specs.length / 3);
    if (count === 0) return () => 0;
    const groups = Math.ceil(count / 4);
    const bank = floats(Math.ceil(groups / 2) * PAIR_SIZE);
    // scsynth adds a group that is not full first.
    const groupOf = (partial: i32): i32 => ((partial >> 2) + (count % 4 === 0 ? 0 : 1)) % groups;
    const placeOf = (partial: i32): i32 => groupOf(partial) * GROUP_SIZE + (partial & 3);
    const [scale, offset] = [freqscale, freqoffset].map((hertz) => f32(hertz * unit.radiansPerSample));
    for (let partial: i32 = 0; partial < count; partial++) {
      const seconds = specs[3 * partial + 2] * decayscale;
      const radius: f32 = seconds === 0 ? 0 : exp(LOG_001 / f64(seconds * f32(unit.sampleRate)));
      const [b1, b2] = resonance(specs[3 * partial] * scale + offset, radius);
      bank[placeOf(partial) + B1] = b1;
      bank[placeOf(partial) + B2] = b2;
      bank[placeOf(partial) + GAIN] = specs[3 * partial + 1] * 0.25;
    }

    const recent = history(0);
    const withZeros = (sum: f32): f32 => {
      const [now, , earlier] = recent(sum);
      return f32(now) - f32(earlier);
    };
    if (count < 4) {
      const ring = fewResonators(bank, count);
      return () => withZeros(ring(x));
    }
    afterFirst(() => {
      for (let start: i32 = 0; start < bank.length; start += GROUP_SIZE)
        for (const y of [Y1, Y2]) setVector(bank, start + y, 0);
    });

    const [input, sums] = [floats(unit.blockSize), floats(unit.blockSize)];
    onBlock(() => {
      eachSample(() => {
        input[unit.sampleIndex] = x;
        sums[unit.sampleIndex] = 0;
      });
      ringBank(bank, input.part(0, unit.frames), sums);
    });
    return () => withZeros(sums[unit.sampleIndex]);
  },
});
