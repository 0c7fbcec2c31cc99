'use dsp';

import {
  constantOf,
  type f32,
  type f32x4,
  floats,
  i32,
  ifLess,
  laneOf,
  lanewiseMax,
  lanewiseMin,
  pick,
  shuffle,
  signal,
  splat,
  times,
  ugen,
  variableLike,
} from '../../../core/dsp/index.ts';
import { clip, isNotANumber } from '../../parts/math.ts';

const MAX_LENGTH = 32;
const LANES = [0, 1, 2, 3] as const;

// A sorted list lies in a row of vectors, filled up with infinity. All its values move at once, with no search.

const without = (sorted: readonly f32x4[], value: f32): f32x4[] =>
  sorted.map((own, at) => ifLess(own, value, own, shuffle(own, sorted[at + 1] ?? Infinity, [1, 2, 3, 4])));

const including = (sorted: readonly f32x4[], value: f32): f32x4[] =>
  sorted.map((own, at) =>
    lanewiseMax(shuffle(at > 0 ? sorted[at - 1] : -Infinity, own, [3, 4, 5, 6]), lanewiseMin(own, value)),
  );

/** NaN has no place in an order, and counts as the highest. */
const orderable = (x: f32): f32 => (isNotANumber(x) ? Infinity : x);

/** The middle value of the latest `length` samples. */
export const Median = ugen({
  inputs: { length: 3, in: signal() },
  setup({ length, in: x }) {
    const count: i32 = clip(i32(length), 1, MAX_LENGTH);
    const capacity = constantOf(count) ?? MAX_LENGTH;
    const latest = floats(capacity);
    let oldest: i32 = 0;
    const vectors = times(Math.ceil(capacity / 4), () => variableLike(splat(Infinity)));
    const change = (update: (sorted: f32x4[]) => f32x4[]): void =>
      update(vectors.map(({ value }) => value)).forEach((vector, at) => {
        vectors[at].value = vector;
      });
    for (let at: i32 = 0; at < count; at++) {
      latest[at] = orderable(x);
      change((sorted) => including(sorted, orderable(x)));
    }
    return () => {
      change((sorted) => including(without(sorted, latest[oldest]), orderable(x)));
      latest[oldest] = orderable(x);
      oldest = oldest + 1 < count ? oldest + 1 : 0;
      const middle = pick(vectors, count >> 3, ({ value }) => value);
      return pick(LANES, (count >> 1) & 3, (lane) => laneOf(middle, lane));
    };
  },
});
