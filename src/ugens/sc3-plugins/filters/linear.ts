'use dsp';

import {
  abs,
  clip,
  constantOf,
  cos,
  derived,
  exp,
  f32,
  f64,
  filterMemory,
  flushDenormal,
  isAudio,
  isFixed,
  max,
  min,
  PI,
  perBlock,
  pow,
  type Signal,
  signal,
  sin,
  sqrt,
  tan,
  times,
  ugen,
  unit,
} from '../../public.ts';
import { smoothingPole } from '../parts/smoothing.ts';

/** Chamberlin's state-variable filter, run twice a sample, with a level for each of its five responses. */
export const SVF = ugen({
  inputs: { signal: signal(), cutoff: 2200, res: 0.1, lowpass: 1, bandpass: 0, highpass: 0, notch: 0, peak: 0 },
  setup({ signal: x, cutoff, res, lowpass, bandpass, highpass, notch, peak }) {
    const [f, damping] = derived([cutoff, res], () => {
      const tuning: f32 = 2 * sin(PI * min(0.25, max(cutoff, 20) / (2 * unit.sampleRate)));
      return [tuning, min(2 * (1 - pow(clip(res, 0, 1), 0.25)), min(2, 2 / tuning - tuning * 0.5))];
    });
    const [low, band] = times(2, () => filterMemory(f32(0), flushDenormal));
    const halfSample = (): f32[] => {
      const notched = x - damping * band.value;
      low.value += f * band.value;
      const high = notched - low.value;
      band.value += f * high;
      return [low.value, band.value, high, notched, low.value - high];
    };
    return () => {
      const [first, second] = times(2, halfSample);
      return [lowpass, bandpass, highpass, notch, peak]
        .flatMap((level, index) =>
          constantOf(level) === 0 ? [] : [0.5 * (first[index] + second[index]) * clip(level, 0, 1)],
        )
        .reduce((sum: f32, part) => sum + part, 0);
    };
  },
});

/** Twice the damping of each pair of a four-pole Butterworth filter's poles. */
const BUTTERWORTH = [0.765367, 1.847759];

/** A 24 dB low-pass: two sections 1 / (s² + damping √rq s + 1), through the bilinear transform. */
export const IIRFilter = ugen({
  rates: ['ar'],
  inputs: { in: signal(), freq: 440, rq: 1 },
  setup({ in: x, freq, rq }) {
    const rate = unit.sampleRate;
    const sections = BUTTERWORTH.map((damping) => ({
      memory: times(2, () => filterMemory(f32(0), flushDenormal)),
      coefficients: derived([freq, rq], () => {
        const warped: f32 = 2 * rate * tan(f64(PI) * freq * unit.sampleDur);
        const square = 4 * f64(1 / (warped * warped)) * f32(rate * rate);
        const linear = 2 * f64((damping * sqrt(rq)) / warped) * rate;
        const a0: f32 = square + linear + 1;
        return [1 / a0, f32((2 - 2 * square) / a0), f32((square - linear + 1) / a0)];
      }),
    }));
    return () =>
      sections.reduce(
        (input: f32, { memory: [w1, w2], coefficients: [, a1, a2] }) => {
          const w = input - w1.value * a1 - w2.value * a2;
          const y = w + 2 * w1.value + w2.value;
          [w1.value, w2.value] = [w, w1.value];
          return y;
        },
        x * (sections[0].coefficients[0] * sections[1].coefficients[0]),
      );
  },
});

type Complex = readonly [re: f64, im: f64];

/** Makes z = x + pole z1. */
function complexPole(): (x: Complex, pole: Complex) => Complex {
  const [re, im] = times(2, () => filterMemory(f64(0)));
  return ([xRe, xIm], [c, s]) => {
    [re.value, im.value] = [xRe + (c * re.value - s * im.value), xIm + (c * im.value + s * re.value)];
    return [re.value, im.value];
  };
}

/** A control is halfway to its new value for a block. A signal is followed as it is. */
function halfway(input: Signal): Signal {
  if (isFixed(input) || isAudio(input)) return input;
  let last: f32 = input;
  return perBlock(() => {
    const mean = (f64(input) + last) * 0.5;
    last = input;
    return mean;
  });
}

/** `derived` of one input, or for each sample if that is a signal. */
function following(input: Signal, compute: () => f64[]): () => readonly f64[] {
  if (isAudio(input)) return compute;
  const kept = derived([input], compute);
  return () => kept;
}

/** Mathews and Smith's resonator: a phasor that decays, and stays stable however it is modulated. */
export const ComplexRes = ugen({
  rates: ['ar'],
  inputs: { in: signal(), freq: signal(100), decay: signal(0.2) },
  setup({ in: x, freq, decay }) {
    const [hertz, seconds] = [halfway(freq), halfway(decay)];
    const turn = following(hertz, () => [cos(hertz * unit.radiansPerSample), sin(hertz * unit.radiansPerSample)]);
    const radiusNow = (): f64[] => [exp(-1 / (seconds * unit.sampleRate))];
    const current = following(seconds, radiusNow);
    // The original keeps the halfway radius until the next change: for its gain, and with two controls for its pole too.
    const kept = isAudio(decay) ? undefined : derived(isAudio(freq) ? [decay] : [freq, decay], radiusNow);
    const resonate = complexPole();
    return () => {
      const [[radius], [c, s]] = [isAudio(freq) || kept === undefined ? current() : kept, turn()];
      const scaled = kept === undefined ? radius : kept[0];
      return resonate([x, 0], [radius * c, radius * s])[1] * ((1 - scaled * scaled) / scaled);
    };
  },
});

const GAMMATONE_ORDER = 4;

/** Hohmann's auditory filter (2002): four equal complex poles. It is tuned once. */
export const Gammatone = ugen({
  rates: ['ar'],
  inputs: { input: signal(), centrefrequency: 440, bandwidth: 200 },
  first: 'none',
  setup({ input, centrefrequency, bandwidth }) {
    const centre = clip(f64(centrefrequency), 20, unit.sampleRate / 2);
    const width = 0.887 * min(f64(bandwidth), min(2 * (centre - 1), unit.sampleRate / 2));
    // Each pole's share of the 3 dB at the band's edge.
    const edge = 10 ** (-0.3 / GAMMATONE_ORDER);
    const half = (1 - edge * cos(PI * width * unit.sampleDur)) / (1 - edge);
    const radius = half - sqrt(half * half - 1);
    const angle = centre * unit.radiansPerSample;
    const pole: Complex = [radius * cos(angle), radius * sin(angle)];
    const gain = 2 * pow(1 - abs(radius), GAMMATONE_ORDER);
    const stages = times(GAMMATONE_ORDER, complexPole);
    return () => stages.reduce((z: Complex, stage) => stage(z, pole), [input, 0])[0] * gain;
  },
});

/** y = (1 - p) x + p y1 */
export const LPF1 = ugen({
  inputs: { in: signal(), freq: signal(1000) },
  first: 'none',
  setup({ in: x, freq }) {
    const p = smoothingPole(freq);
    const y = filterMemory(f32(0), flushDenormal);
    return () => {
      y.value = (1 - p) * x + p * y.value;
      return y.value;
    };
  },
});
