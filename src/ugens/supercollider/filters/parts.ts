'use dsp';

// What the filters are built from. Make these in `setup`.
import {
  afterBlock,
  type Field,
  type f32,
  f64,
  isFixed,
  perBlock,
  type Signal,
  variableLike,
} from '../../../core/dsp/index.ts';
import { decayPerSample } from '../../parts/decay.ts';
import { flush } from '../../parts/math.ts';
import { derived } from '../../parts/ramps.ts';

type Cleaner = (value: number) => number;

/** A value that a filter feeds back, in the type of `initial`. It is cleaned after each block. */
export function feedback(initial: number, clean: Cleaner = flush): Field {
  const memory = variableLike(initial);
  afterBlock(() => {
    memory.value = clean(memory.value);
  });
  return memory;
}

/** An input as at the start of each block, in double precision. */
export const widened = (input: Signal): Signal => (isFixed(input) ? f64(input) : perBlock(() => f64(input)));

/** The pole that falls by 60 dB in a time that may change. */
export const decayPole = (seconds: Signal): Signal => derived([seconds], () => [decayPerSample(seconds)])[0];

/** Makes y0 = x + b1 y1. Each call takes one sample, and gives the two latest values. */
export function onePole(clean: Cleaner = flush): (x: f64, b1: f64) => [f64, f64] {
  const y1 = feedback(f64(0), clean);
  return (x: f64, b1: f64) => {
    const latest: [f64, f64] = [x + b1 * y1.value, y1.value];
    y1.value = latest[0];
    return latest;
  };
}

/** Makes y0 = x + b1 y1 + b2 y2. Each call takes one sample, and gives the three latest values. */
export function twoPoles(clean: Cleaner = flush): (x: f64, b1: f64, b2: f64) => [f64, f64, f64] {
  const [y1, y2] = [feedback(f64(0), clean), feedback(f64(0), clean)];
  return (x: f64, b1: f64, b2: f64) => {
    const latest: [f64, f64, f64] = [x + b1 * y1.value + b2 * y2.value, y1.value, y2.value];
    y1.value = latest[0];
    y2.value = latest[1];
    return latest;
  };
}

/** Makes a memory of the input. Each call takes one sample, and gives the three latest. */
export function history(before: f32, twoBefore: f32 = before): (x: f32) => [f64, f64, f64] {
  let x1: f32 = before;
  let x2: f32 = twoBefore;
  return (x: f32) => {
    const latest: [f64, f64, f64] = [f64(x), f64(x1), f64(x2)];
    [x1, x2] = [x, x1];
    return latest;
  };
}
