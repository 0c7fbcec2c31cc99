'use dsp';

// Strings as waveguides.
import {
  afterBlock,
  atan2,
  clip,
  cos,
  derived,
  doneAction,
  exp,
  f32,
  f64,
  filterMemory,
  flushDenormal,
  type Inputs,
  i32,
  log,
  log2,
  max,
  perBlock,
  ring,
  type Signal,
  signal,
  sin,
  sqrt,
  times,
  trunc,
  ugen,
  unit,
} from '../../public.ts';
import { shortLine } from '../parts/short-line.ts';

/** A string resonator: a loop of a delay, the mean of two samples, and an allpass for the fraction of a sample. */
export const Streson = ugen({
  inputs: { input: signal(), delayTime: signal(0.003), res: 0.9 },
  first: 'none',
  setup({ input, delayTime, res }) {
    const line = shortLine();
    const [last, allpass] = times(2, () => filterMemory(f32(0)));
    return () => {
      const length = f32(delayTime * unit.sampleRate) - 0.5;
      const fraction = length - trunc(length);
      const a = (1 - fraction) / (1 + fraction);
      const sum = input + line.at(i32(length));
      const mean = 0.5 * (last.value + sum);
      const y = allpass.value + mean * a;
      [last.value, allpass.value] = [sum, mean - y * a];
      const isReady = line.reaches(i32(length));
      line.write(isReady ? flushDenormal(y * res) : input);
      return isReady ? y : 0;
    };
  },
});

const RAIL_SIZE = 1024;

/** One direction of a string. It can be struck anywhere, and is read between samples by Lagrange's cubic. */
function rail(): { strike(place: f32, x: f32): void; at(place: f32): f32; push(x: f32): void } {
  const waves = ring(RAIL_SIZE);
  let start: i32 = 0;
  return {
    strike(place: f32, x: f32): void {
      waves[start + i32(place)] += x;
    },
    at(place: f32): f32 {
      const d = place - trunc(place);
      const weights = [
        (-d * (d - 1) * (d - 2)) / 6,
        ((d + 1) * (d - 1) * (d - 2)) / 2,
        (-(d + 1) * d * (d - 2)) / 2,
        ((d + 1) * d * (d - 1)) / 6,
      ];
      return weights.reduce((sum: f32, weight, tap) => sum + weight * waves[start + i32(place) + tap - 1], 0);
    },
    push(x: f32): void {
      start--;
      waves[start] = flushDenormal(x);
    },
  };
}

/** The phase of Σ c[n] z⁻ⁿ on the unit circle, and its group delay. */
function response(coefficients: readonly number[], omega: f64): { phase: f64; delay: f64 } {
  const sum = (term: (n: number) => f64): f64 => coefficients.reduce((total: f64, c, n) => total + c * term(n), 0);
  const [re, im] = [sum((n) => cos(n * omega)), sum((n) => -sin(n * omega))];
  const [rampRe, rampIm] = [sum((n) => n * cos(n * omega)), sum((n) => -n * sin(n * omega))];
  return { phase: atan2(im, re), delay: (rampRe * re + rampIm * im) / (re * re + im * im) };
}

const pluck = { freq: 440, amp: 0.5, gate: 1, pos: 0.14, c1: 1, c3: 30, inp: signal(), release: 0.1 };

/** Something in a string's loop, and the samples by which it delays the fundamental. */
interface Stiffness {
  readonly delay: Signal;
  filter(x: f32): f32;
}

/** Makes a string. Bank's one-pole takes away `c1` of its level a second, and more of its overtones with `c3`. */
function string({ pos, c1, c3 }: Inputs<typeof pluck>, freq: Signal, stiffness?: Stiffness): (x: f32) => f32 {
  const [gain, pole, lossDelay] = derived([freq, c1, c3], () => {
    const treble = max(c3, 1e-9);
    const b = 4 * treble + freq;
    const a: f32 = (sqrt(b * b - 16 * f64(treble) * treble) - b) / (4 * f64(treble));
    const omega = freq * unit.radiansPerSample;
    const { phase, delay } = response([1, a], omega);
    return [(1 - c1 / freq) * (1 + a), a, f32(stiffness === undefined ? -delay : phase / omega)];
  });
  const [out, back] = times(2, rail);
  const damped = filterMemory(f32(0), flushDenormal);
  return (x: f32): f32 => {
    const length =
      (f32(unit.sampleRate / freq) - lossDelay - (stiffness === undefined ? 0 : stiffness.delay)) * 0.5 - 1;
    out.strike(pos * length, x);
    back.strike(length * (1 - pos), x);
    const [atBridge, atNut] = [out.at(length), back.at(length)];
    damped.value = gain * atBridge - pole * damped.value;
    const reflected = stiffness === undefined ? damped.value : stiffness.filter(damped.value);
    back.push(-reflected);
    out.push(-atNut);
    return atBridge + reflected;
  };
}

const FREE_SELF = 2;

/** Makes a level that falls to zero in `release` seconds once the gate has closed, and then frees the synth. */
function releaseOf({ gate, release }: Inputs<typeof pluck>): (x: f32) => f32 {
  const length = i32(unit.sampleRate * release);
  let left: i32 = length;
  let level: f32 = 1;
  let hasOpened = false;
  const isReleased = perBlock(() => {
    hasOpened ||= gate > 0;
    return hasOpened && gate <= 0;
  });
  afterBlock(() => {
    if (isReleased && left <= 0) doneAction(FREE_SELF);
  });
  return (x: f32): f32 => {
    if (isReleased && left > 0) [level, left] = [level - 1 / f32(length), left - 1];
    return isReleased ? x * level : x;
  };
}

const plucked = { rates: ['ar'], first: 'none' } as const;

export const DWGPlucked = ugen({
  ...plucked,
  inputs: pluck,
  setup(inputs) {
    const [play, fade] = [string(inputs, inputs.freq), releaseOf(inputs)];
    return () => fade(play(inputs.inp));
  },
});

/** Two strings that share the pluck. The first drives the second by `gc`. */
export const DWGPlucked2 = ugen({
  ...plucked,
  inputs: { ...pluck, mistune: 1.008, mp: 0.55, gc: 0.01 },
  setup({ mistune, mp, gc, ...inputs }) {
    const [detuned] = derived([inputs.freq, mistune], () => [inputs.freq * mistune]);
    const [first, second, fade] = [string(inputs, inputs.freq), string(inputs, detuned), releaseOf(inputs)];
    return () => {
      const share = clip(mp, 0, 1);
      const y = first(inputs.inp * share);
      return fade(y + second(inputs.inp * (1 - share) + y * gc));
    };
  },
});

const DISPERSERS = 4;

/** Rauhala and Välimäki's dispersion filter (2006): Thiran allpasses of two poles, for an inharmonicity. */
function dispersion(freq: Signal, inharmonicity: Signal): Stiffness {
  const [a1, a2, delay] = derived([freq, inharmonicity], () => {
    const logB = log(f64(inharmonicity));
    const key = 12 * log2(f64(freq) / 27.5) + 1;
    const slant = exp(-0.00050469 * logB * logB - 0.0064264 * logB - 2.8743);
    const d = max(exp(exp(0.069618 * logB + 2.0427) - key * slant), 1);
    const poles = [f32((-2 * (d - 2)) / (d + 1)), f32(((d - 2) * (d - 1)) / ((d + 1) * (d + 2)))];
    const omega = freq * unit.radiansPerSample;
    const each = 2 + (2 * response([1, ...poles], omega).phase) / omega;
    return [...poles, f32(DISPERSERS * each)].map((value) => (inharmonicity === 0 ? 0 : value));
  });
  const taps = times(DISPERSERS + 1, () => times(2, () => filterMemory(f32(0), flushDenormal)));
  return {
    delay,
    filter(x: f32): f32 {
      const before = taps.map((pair) => pair.map(({ value }) => value));
      const y = taps.reduce((input: f32, [latest, older], stage) => {
        const [[x1, x2], [y1, y2]] = [before[Math.max(stage - 1, 0)], before[stage]];
        [latest.value, older.value] = [stage === 0 ? input : a2 * input + a1 * x1 + x2 - a1 * y1 - a2 * y2, y1];
        return latest.value;
      }, x);
      return inharmonicity === 0 ? x : y;
    },
  };
}

export const DWGPluckedStiff = ugen({
  ...plucked,
  inputs: { ...pluck, fB: 2 },
  setup({ fB, ...inputs }) {
    const stiffness = dispersion(inputs.freq, derived([fB], () => [fB / 100000])[0]);
    const [play, fade] = [string(inputs, inputs.freq, stiffness), releaseOf(inputs)];
    return () => fade(play(inputs.inp));
  },
});
