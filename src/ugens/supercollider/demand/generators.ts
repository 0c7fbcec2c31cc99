'use dsp';

// Streams that compute their values.
import {
  type f32,
  type f64,
  floor,
  i32,
  pull,
  type Signal,
  type Stream,
  type UGen,
  ugen,
} from '../../../core/dsp/index.ts';
import { randomBelow, randomBipolar, randomDouble, randomUnit } from '../../parts/random.ts';
import { fold, foldInt } from '../../parts/ranges.ts';
import { END, hasEnded, type Length, lengthOf, parameter, rounded } from './parts.ts';

const ENDLESS = Number.POSITIVE_INFINITY;

/** The next value, unless the stream has given all. */
function counted(length: Length, value: () => f32): f32 {
  if (length.isReached()) return END;
  length.count();
  return value();
}

function series(count: Signal, start: Signal, step: Signal, advance: (value: f64, step: f64) => f64): Stream {
  const [length, nextStep] = [lengthOf(count), parameter(step)];
  let value: f64 = 0;
  return {
    next(): f32 {
      const by = nextStep();
      length.begin(() => {
        value = pull(start);
      });
      return counted(length, () => {
        const now = value;
        value = advance(now, by);
        return now;
      });
    },
    reset: length.reset,
  };
}

export const Dseries = ugen({
  rates: ['dr'],
  inputs: { length: ENDLESS, start: 1, step: 1 },
  setup: ({ length, start, step }) => series(length, start, step, (value, by) => value + by),
});

export const Dgeom = ugen({
  rates: ['dr'],
  inputs: { length: ENDLESS, start: 1, grow: 2 },
  setup: ({ length, start, grow }) => series(length, start, grow, (value, by) => value * by),
});

export const Dwhite = ugen({
  rates: ['dr'],
  inputs: { length: ENDLESS, lo: 0, hi: 1 },
  setup(inputs) {
    const length = lengthOf(inputs.length);
    let low: f32 = 0;
    let range: f32 = 0;
    return {
      next(): f32 {
        length.begin();
        return counted(length, () => {
          const [lo, hi] = [pull(inputs.lo), pull(inputs.hi)];
          if (!hasEnded(lo)) low = lo;
          if (!hasEnded(hi)) range = hi - lo;
          return randomUnit() * range + low;
        });
      },
      reset: length.reset,
    };
  },
});

/** Whole numbers from `lo` to `hi`. As in scsynth, it pulls each limit twice and uses the second value. */
export const Diwhite = ugen({
  rates: ['dr'],
  inputs: { length: ENDLESS, lo: 0, hi: 1 },
  setup(inputs) {
    const length = lengthOf(inputs.length);
    let low: i32 = 0;
    let count: i32 = 0;
    return {
      next(): f32 {
        const [lo, hi] = [pull(inputs.lo), pull(inputs.hi)];
        if (!hasEnded(lo)) low = i32(rounded(pull(inputs.lo)));
        if (!hasEnded(hi)) count = i32(rounded(pull(inputs.hi))) - low + 1;
        length.begin();
        return counted(length, () => randomBelow(count) + low);
      },
      reset: length.reset,
    };
  },
});

interface Walk {
  start(lo: f32, hi: f32): f64;
  step(from: f64, size: f32, lo: f32, hi: f32): f64;
}

/** A random walk that reflects at its limits. */
function brownian({ start, step }: Walk): UGen {
  return ugen({
    rates: ['dr'],
    inputs: { length: ENDLESS, lo: 0, hi: 1, step: 0.01 },
    setup(inputs) {
      const length = lengthOf(inputs.length);
      const parameters = [inputs.lo, inputs.hi, inputs.step].map(parameter);
      let value: f64 = 0;
      return {
        next(): f32 {
          const [lo, hi, size] = parameters.map((next) => next());
          length.begin(() => {
            value = start(lo, hi);
          });
          return counted(length, () => {
            const now = value;
            value = step(now, size, lo, hi);
            return now;
          });
        },
        reset: length.reset,
      };
    },
  });
}

export const Dbrown = brownian({
  start: (lo, hi) => randomUnit() * (hi - lo) + lo,
  step: (from: f32, size, lo, hi) => fold(from + randomBipolar() * size, lo, hi),
});

export const Dibrown = brownian({
  start: (lo, hi) => randomBelow(i32(hi) - i32(lo) + 1) + i32(lo),
  step(from, size, lo, hi): f64 {
    const most: f64 = i32(size);
    return foldInt(i32(from) + i32(floor((2 * most + 1) * randomDouble() - most)), i32(lo), i32(hi));
  },
});
