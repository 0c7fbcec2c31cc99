'use dsp';

// The parts of a string: two rails, with filters at the bridge. Make these in `setup`.
import {
  afterBlock,
  atan2,
  cos,
  derived,
  doneAction,
  exp,
  f32,
  f64,
  filterMemory,
  flushDenormal,
  i32,
  log,
  log2,
  max,
  perBlock,
  ring,
  type Signal,
  sin,
  sqrt,
  times,
  trunc,
  unit,
} from '../../public.ts';

const RAIL_SIZE = 1024;

/** One direction of a string. It can be struck anywhere, and is read between samples by Lagrange's cubic. */
function rail(): { near(place: f32): f32; strike(place: f32, x: f32): void; at(place: f32): f32; push(x: f32): void } {
  const waves = ring(RAIL_SIZE);
  let start: i32 = 0;
  return {
    near: (place: f32): f32 => waves[start + i32(place)],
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

/** The samples by which some poles delay a frequency. */
type DelayOf = (denominator: readonly number[], freq: f32) => f64;

export const groupDelay: DelayOf = (denominator, freq) => -response(denominator, freq * unit.radiansPerSample).delay;
export const phaseDelay: DelayOf = (denominator, freq) =>
  response(denominator, freq * unit.radiansPerSample).phase / (freq * unit.radiansPerSample);

/** The gain and pole of Bank's filter. In a loop of `freq` it takes away `c1` a second, and more of the treble with `c3`. */
export function lossFor(freq: f32, c1: f32, c3: f32): f32[] {
  const treble = f64(max(c3, 1e-9));
  const b: f32 = 4 * treble + freq;
  const pole: f32 = (sqrt(b * b - 16 * treble * treble) - b) / (4 * treble);
  return [(1 - c1 / freq) * (1 + pole), pole];
}

/** Makes y = gain x - pole y1. */
export function lossFilter(gain: Signal, pole: Signal): (x: f32) => f32 {
  const y = filterMemory(f32(0), flushDenormal);
  return (x: f32): f32 => {
    y.value = gain * x - pole * y.value;
    return y.value;
  };
}

/** Something more in a string's loop, and the samples by which it delays the fundamental. */
export interface Stiffness {
  readonly delay: Signal;
  filter(x: f32): f32;
}

export interface Waveguide {
  /** The velocity where it is played. */
  velocity(): f32;
  /** Adds to that, and moves on by a sample. Gives the wave that meets the bridge, and what the bridge makes of it. */
  step(x: f32): f32[];
}

export function waveguide(
  { freq, pos, c1, c3 }: Record<'freq' | 'pos' | 'c1' | 'c3', Signal>,
  stiffness: Stiffness = { delay: 0, filter: (x) => x },
  delayOf: DelayOf = groupDelay,
): Waveguide {
  const [gain, pole, lossDelay] = derived([freq, c1, c3], () => {
    const loss = lossFor(freq, c1, c3);
    return [...loss, f32(delayOf([1, loss[1]], freq))];
  });
  const [[out, back], damp] = [times(2, rail), lossFilter(gain, pole)];
  const length = perBlock(() => max((f32(unit.sampleRate / freq) - lossDelay - stiffness.delay) * 0.5 - 1, 1));
  return {
    velocity: (): f32 => out.near(pos * length) + back.near(length * (1 - pos)),
    step(x: f32): f32[] {
      out.strike(pos * length, x);
      back.strike(length * (1 - pos), x);
      const [atBridge, atNut] = [out.at(length), back.at(length)];
      const reflected = stiffness.filter(damp(atBridge));
      back.push(-reflected);
      out.push(-atNut);
      return [atBridge, reflected];
    },
  };
}

const DISPERSERS = 4;

/** Rauhala and Välimäki's dispersion filter (2006): Thiran allpasses of two poles, for an inharmonicity of fB × 10⁻⁵. */
export function dispersion(freq: Signal, fB: Signal, delayOf: DelayOf): Stiffness {
  const [a1, a2, delay] = derived([freq, fB], () => {
    const logB = log(f64(fB / 100000));
    const key = 12 * log2(f64(freq) / 27.5) + 1;
    const slant = exp(-0.00050469 * logB * logB - 0.0064264 * logB - 2.8743);
    const d = max(exp(exp(0.069618 * logB + 2.0427) - key * slant), 1);
    const poles = [f32((-2 * (d - 2)) / (d + 1)), f32(((d - 2) * (d - 1)) / ((d + 1) * (d + 2)))];
    const each = 2 + 2 * delayOf([1, ...poles], freq);
    return [...poles, f32(DISPERSERS * each)].map((value) => (fB === 0 ? 0 : value));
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
      return fB === 0 ? x : y;
    },
  };
}

const FREE_SELF = 2;

/** Makes a level that falls to zero in `release` seconds once the gate has closed, and then frees the synth. */
export function releaseOf(gate: Signal, release: Signal): (x: f32) => f32 {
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
