'use dsp';

// Streams of random values.
import {
  f32,
  type f64,
  floor,
  fold,
  i32,
  pull,
  randomUnit,
  reset,
  type Signal,
  type Stream,
  ugen,
  unsigned,
  variableLike,
} from '../../public.ts';
import { randomBell, randomStep } from '../noise/steps.ts';

const ENDLESS = Number.POSITIVE_INFINITY;

/** A stream of `length` values. That and its settings are pulled once, as it starts; `begin` then runs. */
function limited(
  length: Signal,
  settings: readonly Signal[],
  next: (settings: f32[]) => f32,
  begin?: (settings: f32[]) => void,
): Stream {
  const kept = settings.map(() => variableLike(f32(0)));
  const values = (): f32[] => kept.map(({ value }) => value);
  let isStarted = false;
  let left: f64 = 0;
  return {
    next(): f32 {
      if (!isStarted) {
        [isStarted, left] = [true, floor(pull(length) + 0.5)];
        for (const [index, setting] of settings.entries()) kept[index].value = pull(setting);
        if (begin !== undefined) begin(values());
      }
      if (!(left > 0)) return Number.NaN;
      left--;
      return next(values());
    },
    reset(): void {
      isStarted = false;
    },
  };
}

export const Dbrown2 = ugen({
  rates: ['dr'],
  inputs: { length: ENDLESS, lo: 0, hi: 1, step: 0, dist: 0 },
  setup({ length, lo, hi, step, dist }) {
    let value: f32 = 0;
    const next = ([low, high, size, distribution]: f32[]): f32 => {
      const now = value;
      value = fold(now + randomStep(distribution) * size, low, high);
      return now;
    };
    return limited(length, [lo, hi, step, dist], next, ([low, high]) => {
      value = randomUnit() * (high - low) + low;
    });
  },
});

export const Dgauss = ugen({
  rates: ['dr'],
  inputs: { length: ENDLESS, lo: 0, hi: 1 },
  setup: ({ length, lo, hi }) => limited(length, [lo, hi], ([low, high]) => randomBell() * (high - low) + low),
});

/** A whole number's lowest 32 bits. */
const bitsOf = (x: f64): i32 => i32(x >= 2 ** 31 ? x - 2 ** 32 : x);

/** A register that is rotated for each value. With the probability `change` its lowest bit is drawn anew. */
export const DNoiseRing = ugen({
  rates: ['dr'],
  inputs: { change: 0.5, chance: 0.5, shift: 1, numBits: 8, resetval: 0 },
  setup({ change, chance, shift, numBits, resetval }) {
    const inputs = [change, chance, shift, numBits, resetval];
    let bits: i32 = 0;
    const restart = (): void => {
      for (const input of inputs) reset(input);
      bits = bitsOf(resetval);
    };
    restart();
    return {
      next(): f32 {
        const [redraws, ones, places, width] = inputs.map((input) => pull(input));
        const by = i32(places);
        bits = (bits >>> by) | ((bits & ((1 << by) - 1)) << (i32(width) - by));
        if (randomUnit() < redraws) bits = randomUnit() < ones ? bits | 1 : bits & ~1;
        return unsigned(bits);
      },
      reset: restart,
    };
  },
});
