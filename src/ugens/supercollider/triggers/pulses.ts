'use dsp';

import {
  type Field,
  f32,
  f64,
  floor,
  max,
  signal,
  trunc,
  type UGen,
  ugen,
  unit,
  variableLike,
} from '../../../core/dsp/index.ts';
// Units that turn triggers into other triggers and gates.
import { betweenTriggers, type Wait } from '../../parts/scans.ts';
import { risingEdge } from '../../parts/triggers.ts';

/** While a count of samples neither begins nor ends, the output is `whileCounting` or else zero. */
function counting(remaining: Field, whileCounting: () => f32): Wait {
  return {
    level: () => (remaining.value > 0 ? whileCounting() : 0),
    lasts: () => remaining.value === 0 || remaining.value > unit.frames,
    pass(): void {
      remaining.value = max(0, remaining.value - unit.frames);
    },
  };
}

/** Holds a level for `dur` seconds after a trigger, and ignores triggers meanwhile. A negative time never ends. */
function hold(levelFor: (trigger: f32) => f32): UGen {
  return ugen({
    inputs: { in: signal(), dur: 0.1 },
    first: 'peek since 3.14',
    setup({ in: x, dur }) {
      const rises = risingEdge();
      const remaining = variableLike(f64(0));
      let level: f32 = 0;
      const next = (): f32 => {
        const isTriggered = rises(x);
        if (remaining.value > 0) return --remaining.value > 0 ? level : 0;
        if (!isTriggered) return 0;
        const length = trunc(dur * f32(unit.sampleRate) + 0.5);
        remaining.value = length >= 0 ? max(length, 1) : Number.POSITIVE_INFINITY;
        level = levelFor(x);
        return level;
      };
      return betweenTriggers(
        [x],
        next,
        counting(remaining, () => level),
      );
    },
  });
}

export const Trig1 = hold(() => 1);
export const Trig = hold((trigger) => trigger);

/** Repeats a trigger after `dur` seconds, and ignores triggers meanwhile. */
export const TDelay = ugen({
  inputs: { in: signal(), dur: 0.1 },
  first: 'peek since 3.14',
  setup({ in: x, dur }) {
    const rises = risingEdge();
    const remaining = variableLike(f64(0));
    const next = (): f32 => {
      const isTriggered = rises(x);
      if (remaining.value > 0) return --remaining.value > 0 ? 0 : 1;
      if (isTriggered) {
        const length = trunc(dur * unit.sampleRate + 0.5);
        remaining.value = length >= 1 && length < 2 ** 63 ? length : 1;
      }
      return 0;
    };
    return betweenTriggers(
      [x],
      next,
      counting(remaining, () => 0),
    );
  },
});

/** Passes every `div`th trigger. */
export const PulseDivider = ugen({
  inputs: { trig: signal(), div: 2, start: 0 },
  first: 'peek since 3.14',
  setup({ trig, div, start }) {
    const rises = risingEdge();
    let count: f64 = floor(f64(start) + 0.5);
    const next = (): f32 => {
      if (!rises(trig)) return 0;
      count++;
      if (count < trunc(div)) return 0;
      count = 0;
      return 1;
    };
    return betweenTriggers([trig], next, { level: () => 0 });
  },
});

/** 1 once the input has risen above `hi`, and 0 once it has fallen below `lo`. */
export const Schmidt = ugen({
  rates: ['ar', 'kr', 'ir'],
  inputs: { in: signal(), lo: 0, hi: 1 },
  first: 'peek since 3.14',
  setup({ in: x, lo, hi }) {
    let isHigh = false;
    return () => {
      isHigh = isHigh ? !(x < lo) : x > hi;
      return isHigh ? 1 : 0;
    };
  },
});
