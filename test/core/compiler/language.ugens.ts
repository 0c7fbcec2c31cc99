'use dsp';

import {
  controls,
  eachSample,
  type Floats,
  type f32,
  f64,
  floats,
  i32,
  kernel,
  onBlock,
  output,
  perBlock,
  quotient,
  records,
  routine,
  type Signal,
  samplesOf,
  setVector,
  shuffle,
  signal,
  ugen,
  unit,
  vectorAt,
} from '../../../src/core/dsp/index.ts';

const of = (compute: (x: Signal) => number) =>
  ugen({
    inputs: { x: signal() },
    setup:
      ({ x }) =>
      () =>
        compute(x),
  });

function smallestFactor(n: i32): i32 {
  for (let factor: i32 = 2; factor < n; factor++) {
    if (n % factor !== 0) continue;
    return factor;
  }
  return n;
}

export const Factor = of((x) => smallestFactor(i32(x)));

export const Collatz = of((x) => {
  let n: i32 = i32(x);
  let steps: i32 = 0;
  while (true) {
    if (n <= 1) break;
    n = (n & 1) === 0 ? n >> 1 : 3 * n + 1;
    steps++;
  }
  return steps;
});

export const Cases = of((x): f32 => {
  let bonus: f32 = 0;
  switch (i32(x) % 2) {
    case 0:
      bonus = 0.5;
      break;
    default:
      break;
  }
  switch (i32(x)) {
    case 1:
    case 2:
      return 10 + bonus;
    case 3: {
      const square = x * x;
      return square;
    }
  }
  return -1 + bonus;
});

export const Quotient = of((x) => quotient(-(2 ** 31), i32(x) - 2) >> 24);
export const SingleTenth = of((x) => x * 0.1);
export const DoubleTenth = of((x) => x * f64(0.1));

export const Fibonacci = ugen({
  inputs: {},
  first: 'peek',
  setup() {
    let a: i32 = 0;
    let b: i32 = 1;
    return () => {
      [a, b] = [b, (a + b) % 1000];
      return a;
    };
  },
});

/** Writes and reads at x - 2, between two arrays that must stay empty. */
export const Bounds = ugen({
  inputs: { x: signal() },
  setup({ x }) {
    const [below, array, above] = [floats(4), floats(4), floats(4)];
    return () => {
      array[i32(x) - 2] = 7;
      return array[i32(x) - 2] + 100 * (below[3] + above[0]);
    };
  },
});

/** How often each remainder of three has come. The count of records is only known at run time. */
export const Tally = ugen({
  inputs: { x: signal() },
  first: 'none',
  setup({ x }) {
    const bins = records(i32(x) + 3, { sum: f64, count: i32 });
    return () => {
      const bin = bins[i32(x) % 3];
      bin.count++;
      bin.sum += x;
      return bin.sum / bin.count;
    };
  },
});

export const Choose = ugen({
  inputs: { x: signal(), list: controls },
  setup:
    ({ x, list }) =>
    () =>
      list[i32(x) - 1],
});

const reverseInFours = kernel((from: Floats, to: Floats, gain: f32): i32 => {
  for (let at: i32 = 0; at < from.length; at += 4) {
    const four = vectorAt(from, at);
    setVector(to, at, shuffle(four, four, [3, 2, 1, 0]) * gain);
  }
  return from.length;
});

export const Reverse = ugen({
  inputs: { x: signal() },
  first: 'none',
  setup({ x }) {
    onBlock(() => {
      reverseInFours(samplesOf(x), output(), 2);
    });
  },
});

/** The sum of the first samples of all blocks so far, the constructor's included. */
export const Heads = ugen({
  inputs: { x: 0 },
  setup({ x }) {
    let sum: f32 = 0;
    const add = routine((extra: f32): void => {
      sum += x + extra;
    });
    const { total } = perBlock(() => {
      add(unit.isStarting ? 1000 : 0);
      return { total: sum };
    });
    return () => total;
  },
});

/** The constructor's input, for ever, as a routine's loop over the block saw it. */
export const Opening = ugen({
  inputs: { x: signal() },
  setup({ x }) {
    const block = floats(unit.blockSize);
    const copy = routine((): void =>
      eachSample(() => {
        block[unit.sampleIndex] = x;
      }),
    );
    copy();
    return () => block[0];
  },
});

export const Truncating = ugen({
  inputs: { x: 0 },
  setup({ x }) {
    const whole: i32 = x;
    return () => whole;
  },
});

/** The second of two items from x on, in an array of 1, 2, 3... whose length is only known at run time. */
export const Pairs = ugen({
  inputs: { x: signal() },
  setup({ x }) {
    const items = floats(i32(x) + 5);
    for (let index: i32 = 0; index < items.length; index++) items[index] = index + 1;
    // Too long, so it must not reach the items.
    items.window(0, 8)[1] = -1;
    return () => items.window(i32(x), 2)[1];
  },
});
