'use dsp';

// Picking a value out of a list, or out of a buffer's samples.
import {
  type Floats,
  f32,
  f64,
  floor,
  i32,
  isSignal,
  perBlock,
  quotient,
  type Sample,
  type Signal,
  signal,
  signals,
  type UGen,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { bufferAt } from '../../parts/buffers.ts';
import { clip, lerp } from '../../parts/math.ts';
import { foldInt, modInt } from '../../parts/ranges.ts';

export const Select = ugen({
  inputs: { which: signal(), array: signals },
  check: ({ inputs }) => (inputs.length > 1 ? undefined : 'needs a list that is not empty'),
  setup:
    ({ which, array }) =>
    () =>
      array[clip(i32(which), 0, array.length - 1)],
});

const inputs = { bufnum: 0, in: signal() };

/** Runs `find` for each sample, or once a block if `x` is no signal. A missing buffer gives silence. */
function lookUp(bufnum: Signal, x: Signal, find: (table: Floats, x: f32) => f32): Sample {
  const table = perBlock(() => bufferAt(bufnum).data);
  const found = (): f32 => (table.length === 0 ? 0 : find(table, x));
  if (isSignal(x)) return found;
  const value = perBlock(found);
  return () => value;
}

function lookup(find: (table: Floats, x: f32) => f32): UGen {
  return ugen({ inputs, setup: ({ bufnum, in: x }) => lookUp(bufnum, x, find) });
}

/** Makes a `compute` that is only run when its key changes, even if the table has changed. */
function remembering(): (key: f64, compute: () => f32) => f32 {
  let lastKey: f64 = Number.NaN;
  let value: f32 = 0;
  return (key: f64, compute: () => f32): f32 => {
    if (key !== lastKey) [lastKey, value] = [key, compute()];
    return value;
  };
}

/** The index of the first item that passes, or -1. */
function search(table: Floats, passes: (item: f32) => boolean): i32 {
  for (let index: i32 = 0; index < table.length; index++) if (passes(table[index])) return index;
  return -1;
}

const clipIndex = (table: Floats, index: i32): i32 => clip(index, 0, table.length - 1);

export const Index = lookup((table, x) => table[clipIndex(table, i32(x))]);

export const IndexL = lookup((table, x) => {
  const index = clipIndex(table, i32(x));
  return lerp(table[index], table[clipIndex(table, index + 1)], x - floor(x));
});

export const FoldIndex = lookup((table, x) => table[foldInt(i32(x), 0, table.length - 1)]);

/** scsynth rounds down in its one-sample form, and towards zero in the others. */
export const WrapIndex = ugen({
  inputs,
  setup({ bufnum, in: x }) {
    const table = perBlock(() => bufferAt(bufnum).data);
    return () => table[modInt(i32(unit.frames === 1 ? floor(x) : x), table.length)];
  },
});

/** The inverse of IndexL, for a table that rises. */
export const IndexInBetween = lookup((table, x) => {
  const above = search(table, (item) => item > x);
  if (above < 0) return table.length - 1;
  return above === 0 ? 0 : (x - table[above - 1]) / (table[above] - table[above - 1]) + above - 1;
});

export const DetectIndex = ugen({
  inputs,
  setup({ bufnum, in: x }) {
    const remembered = remembering();
    return lookUp(bufnum, x, (table, wanted) => remembered(wanted, () => search(table, (item) => item === wanted)));
  },
});

/** The table is a scale, which repeats each `octave`. */
export const DegreeToKey = ugen({
  inputs: { ...inputs, octave: 12 },
  setup({ bufnum, in: x, octave }) {
    const interval = f32(i32(octave));
    const remembered = remembering();
    return lookUp(bufnum, x, (scale, degree) => {
      const step = i32(floor(degree));
      const octaves = step < 0 ? quotient(step + 1, scale.length) - 1 : quotient(step, scale.length);
      return remembered(step, () => scale[modInt(step, scale.length)] + interval * octaves);
    });
  },
});

/** Maps -1..1 through a table in wavetable format. */
export const Shaper = ugen({
  inputs,
  setup({ bufnum, in: x }) {
    const table = perBlock(() => bufferAt(bufnum).data);
    const middle = perBlock((): f32 => table.length * f64(0.25));
    const shape = (value: f32): f32 => {
      const position = clip(middle + value * middle, 0, f32((table.length >> 1) - f64(0.001)));
      const point = i32(position);
      const pair = table.window(2 * point, 2);
      const shaped = pair[0] + pair[1] * (position - (point - 1));
      return table.length > 1 ? shaped : 0;
    };
    if (isSignal(x) || unit.blockSize === 1) return () => shape(x);
    // As in scsynth, a slower input runs on from its new value, by its change in table points for each sample.
    let last: f32 = x;
    let now: f32 = x;
    const step = perBlock((): f32 => {
      const change = x - last;
      [last, now] = [x, x];
      return change * middle;
    });
    return () => {
      const y = shape(now);
      now += step;
      return y;
    };
  },
});
