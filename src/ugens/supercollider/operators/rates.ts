'use dsp';

// Conversions between rates.
import {
  type f32,
  firstSample,
  i32,
  max,
  perBlock,
  samplesOf,
  server,
  signal,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { clip } from '../../parts/math.ts';
import { ramped } from '../../parts/ramps.ts';
import { risingEdge } from '../../parts/triggers.ts';

export const K2A = ugen({
  rates: ['ar'],
  inputs: { in: 0 },
  setup({ in: x }) {
    const line = ramped(x, { simd: true });
    return () => line;
  },
});

/** The first sample of each block. */
export const A2K = ugen({
  rates: ['kr'],
  inputs: { in: 0 },
  setup:
    ({ in: x }) =>
    () =>
      x,
});

/** A trigger as one sample, `offset` samples into the block. */
export const T2A = ugen({
  rates: ['ar'],
  inputs: { in: 0, offset: 0 },
  first: 'peek since 3.14',
  setup({ in: x, offset }) {
    const rises = risingEdge();
    const height = perBlock((): f32 => (rises(x) ? x : 0));
    const place = (): i32 => (server.follows('3.14') ? clip(i32(offset), 0, unit.blockSize - 1) : i32(offset));
    return () => (unit.sampleIndex === place() ? height : 0);
  },
});

/** The highest sample of each block, so that no trigger is lost. */
export const T2K = ugen({
  rates: ['kr'],
  inputs: { in: signal() },
  setup({ in: x }) {
    firstSample(x);
    return () => {
      let highest: f32 = 0;
      for (let index: i32 = 0; index < server.blockSize; index++) highest = max(samplesOf(x)[index], highest);
      return highest;
    };
  },
});

/** Holds the value that its input had at the start. */
export const DC = ugen({
  inputs: { in: 0 },
  setup({ in: x }) {
    const level = x;
    return () => level;
  },
});
