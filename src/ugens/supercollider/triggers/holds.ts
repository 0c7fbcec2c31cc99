'use dsp';

import {
  abs,
  eachSample,
  type f32,
  isSignal,
  samplesOf,
  signal,
  type UGen,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
// Units that keep a value of their input.
import { betweenTriggers, withShortCut } from '../../parts/scans.ts';
import { risingEdge } from '../../parts/triggers.ts';

/** Samples at each trigger, and holds. */
export const Latch = ugen({
  inputs: { in: signal(), trig: signal() },
  first: 'peek',
  setup({ in: x, trig }) {
    const rises = risingEdge();
    let level: f32 = 0;
    const next = (): f32 => {
      if (rises(trig)) level = x;
      return level;
    };
    return betweenTriggers([trig], next, { level: () => level });
  },
});

/** Follows while the gate is open, and holds while it is closed. */
export const Gate = ugen({
  inputs: { in: signal(), trig: signal() },
  first: 'peek since 3.14',
  setup({ in: x, trig }) {
    let level: f32 = 0;
    const next = (): f32 => {
      if (trig > 0) level = x;
      return level;
    };
    const pass = (): void => {
      eachSample(() => (trig > 0 ? x : level));
      if (trig > 0) level = samplesOf(x)[unit.blockSize - 1];
    };
    return isSignal(trig) ? next : withShortCut(next, () => true, pass);
  },
});

/** The value before the last change by at least `diff`. */
export const LastValue = ugen({
  inputs: { in: signal(), diff: 0.01 },
  setup({ in: x, diff }) {
    let previous: f32 = x;
    let current: f32 = x;
    return () => {
      if (abs(x - current) >= diff) [previous, current] = [current, x];
      return previous;
    };
  },
});

/** The input that has changed more (1) or less (-1) since the sample before. A tie keeps the choice. */
function byChange(preference: 1 | -1): UGen {
  return ugen({
    inputs: { a: signal(), b: signal() },
    first: 'peek since 3.14',
    setup({ a, b }) {
      let lastA: f32 = 0;
      let lastB: f32 = 0;
      let isB: boolean = preference > 0;
      return () => {
        const leadOfA = preference * (abs(a - lastA) - abs(b - lastB));
        isB = leadOfA < 0 || (isB && !(leadOfA > 0));
        [lastA, lastB] = [a, b];
        return isB ? b : a;
      };
    },
  });
}

export const MostChange = byChange(1);
export const LeastChange = byChange(-1);
