'use dsp';

// A grain is a sound under a window at a place. Each of the three is a part with inputs and a memory of its own.
import {
  bufferAt,
  f32,
  f64,
  i32,
  lerp,
  max,
  mod,
  pull,
  readSine,
  type Signal,
  sampleAt,
  signal,
  unit,
} from '../../public.ts';
import { encoding, withScaledW } from '../panning/harmonics.ts';
import { CYCLE, stepPerHertz } from '../parts/sine.ts';

export type Given = Readonly<Record<string, Signal>>;
export type Grain = Record<string, number>;

export interface Part<Declared, Value> {
  readonly inputs: Declared;
  /** What each grain remembers for it. */
  readonly fields: Record<string, typeof f32>;
  /** Those values for a new grain, which lasts `length` samples. */
  start(given: Given, length: f64): Grain;
  /** Makes what gives the grain's value at each age in turn. */
  play(grain: Grain): (age: i32) => Value;
}

const part = <const Declared, Value>(whole: Part<Declared, Value>): Part<Declared, Value> => whole;

/** No grain is shorter. */
export const LEAST_LENGTH = 4;

export const sine = part({
  inputs: { freq: signal(440) },
  fields: { step: i32 },
  start: ({ freq }) => ({ step: i32(stepPerHertz() * pull(freq)) }),
  play:
    ({ step }) =>
    (age: i32): f32 =>
      readSine(age * step),
});

export const modulatedSine = part({
  inputs: { carfreq: signal(440), modfreq: signal(200), index: signal(1) },
  fields: { carrier: f32, deviation: f32, step: i32, phase: i32 },
  start({ carfreq, modfreq, index }) {
    const [carrier, modulator] = [pull(carfreq), pull(modfreq)];
    return { carrier, deviation: pull(index) * modulator, step: i32(stepPerHertz() * modulator), phase: 0 };
  },
  play(grain) {
    const { carrier, deviation, step } = grain;
    return (age: i32): f32 => {
      const { phase } = grain;
      grain.phase = phase + i32(stepPerHertz() * (carrier + readSine(age * step) * deviation));
      return readSine(phase);
    };
  },
});

/** From a buffer of one channel, which wraps. `pos` runs from 0 to 1. */
export const sampled = part({
  inputs: { sndbuf: signal(), rate: signal(1), pos: signal(), interp: signal(2) },
  fields: { buffer: f32, speed: f64, from: f64, points: i32 },
  start({ sndbuf, rate, pos, interp }) {
    const [buffer, speed, place, quality] = [sndbuf, rate, pos, interp].map((input) => pull(input));
    const { frames, sampleRate } = bufferAt(buffer);
    const points = quality >= 4 ? 4 : quality >= 2 ? 2 : 1;
    return { buffer, speed: speed * f32(f32(sampleRate) * unit.sampleDur), from: place * f32(frames), points };
  },
  play({ buffer, speed, from, points }) {
    const source = bufferAt(buffer);
    return (age: i32): f32 =>
      source.channels === 1
        ? sampleAt(source as never, 0, mod(from + age * speed, f64(source.frames)), points, true)
        : 0;
  },
});

/** All grains share the input, so it multiplies their sum. */
export const live = part({
  inputs: { in: signal() },
  fields: {},
  start: () => ({}),
  play: () => (): f32 => 1,
});

/** sin² */
export const hann = part({
  inputs: {},
  fields: { turn: f64 },
  start: (_given, length) => ({ turn: CYCLE / 2 / max(length, LEAST_LENGTH) }),
  play:
    ({ turn }) =>
    (age: i32): f32 => {
      const root = readSine(i32((age + 1) * turn));
      return root * root;
    },
});

/** A buffer's samples, joined by lines. The last leads back to the first. */
function shapeOf(number: f32, length: f64): (age: i32) => f32 {
  const { data } = bufferAt(number);
  const speed = data.length / length;
  return (age: i32): f32 => {
    const place = age === 0 ? 0 : age * speed;
    const index = i32(place);
    return lerp(data[index], data[index + 1 < data.length ? index + 1 : 0], f32(place - index));
  };
}

export const drawn = part({
  inputs: { envbuf: signal() },
  fields: { shape: f32, length: f64 },
  start: ({ envbuf }, length) => ({ shape: pull(envbuf), length }),
  play: ({ shape, length }) => shapeOf(shape, length),
});

/** `ifac` of the way from one buffer to another. */
export const blended = part({
  inputs: { envbuf1: signal(), envbuf2: signal(), ifac: signal(0.5) },
  fields: { shape: f32, otherShape: f32, share: f32, length: f64 },
  start: ({ envbuf1, envbuf2, ifac }, length) => ({
    shape: pull(envbuf1),
    otherShape: pull(envbuf2),
    share: pull(ifac),
    length,
  }),
  play({ shape, otherShape, share, length }) {
    const [first, second] = [shapeOf(shape, length), shapeOf(otherShape, length)];
    return (age: i32): f32 => lerp(first(age), second(age), share);
  },
});

export const mono = {
  outputs: 1,
  ...part({ inputs: {}, fields: {}, start: () => ({}), play: () => (): f32[] => [1] }),
};

export const ambisonic = {
  outputs: 4,
  ...part({
    inputs: { azimuth: signal(), elevation: signal(), rho: signal(1), wComp: 0 },
    fields: { w: f32, x: f32, y: f32, z: f32 },
    start({ azimuth, elevation, rho, wComp }) {
      const [w, x, y, z] = withScaledW(encoding(1, pull(azimuth), pull(elevation), pull(rho), 1), wComp > 0);
      return { w, x, y, z };
    },
    play:
      ({ w, x, y, z }) =>
      (): f32[] => [w, x, y, z],
  }),
};
