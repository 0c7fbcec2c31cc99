'use dsp';

// A random value for each trigger, and triggers at random times.
import {
  f32,
  firstSample,
  i32,
  libc,
  max,
  randomBipolar,
  randomUnit,
  risingEdge,
  type Sample,
  type Signal,
  signal,
  ugen,
  unit,
} from '../../public.ts';
import { countdown, mirror } from '../parts/segments.ts';
import { randomBell, randomNormal, wander } from './steps.ts';

/** Holds `first`, and from each trigger on what `draw` makes of the last value. `scale` gives the output. */
function drawing(trig: Signal, before: f32, first: f32, draw: (last: f32) => f32, scale: (value: f32) => f32): Sample {
  const rises = risingEdge(before);
  let value: f32 = first;
  firstSample(scale(value));
  return () => {
    if (rises(trig)) value = draw(value);
    return scale(value);
  };
}

export const TBrownRand = ugen({
  inputs: { lo: 0, hi: 1, dev: 1, dist: 0, trig: signal() },
  setup({ lo, hi, dev, dist, trig }) {
    const scale = (value: f32): f32 => value * ((hi - lo) * 0.5) + (hi - lo) * 0.5 + lo;
    // The original takes the distribution's number for the trigger's first value.
    return drawing(trig, dist, randomBipolar(), (last) => wander(last, dev, dist), scale);
  },
});

export const TGaussRand = ugen({
  inputs: { lo: 0, hi: 1, trig: signal() },
  setup: ({ lo, hi, trig }) => drawing(trig, trig, randomUnit(), randomBell, (value) => value * (hi - lo) + lo),
});

/** With large or negative shapes hardly a pair is accepted. */
const MOST_TRIES = 1000;

/** Jöhnk's method. */
function randomBeta(a: f32, b: f32): f32 {
  let first: f32 = 0;
  let sum: f32 = 2;
  for (let tries: i32 = 0; sum > 1 && tries < MOST_TRIES; tries++) {
    first = libc.powf(randomUnit(), 1 / a);
    sum = first + libc.powf(randomUnit(), 1 / b);
  }
  return sum === 0 ? 0 : first / sum;
}

export const TBetaRand = ugen({
  inputs: { lo: 0, hi: 1, prob1: signal(), prob2: signal(), trig: signal() },
  setup({ lo, hi, prob1, prob2, trig }) {
    const draw = (): f32 => randomBeta(prob1, prob2) * (hi - lo) + lo;
    return drawing(trig, trig, draw(), draw, (value) => value);
  },
});

/** Impulses whose intervals stray by up to `dev` of a period. */
export const GaussTrig = ugen({
  inputs: { freq: 440, dev: 0.3 },
  setup({ freq, dev }) {
    const interval = (): i32 => {
      const period = f32(i32(unit.sampleRate / max(freq, 0.001)));
      return i32(period + mirror(randomNormal(), -1, 1) * dev * period);
    };
    let y: f32 = 0;
    const tick = countdown((): i32 => {
      y = 1;
      return max(interval(), 1);
    }, interval());
    firstSample(1);
    return () => {
      y = 0;
      tick();
      return y;
    };
  },
});
