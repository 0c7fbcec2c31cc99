'use dsp';

// Units that turn triggers into other triggers and gates.
import { f32, f64, floor, max, signal, trunc, type UGen, ugen, unit } from '../../../core/dsp/index.ts';
import { risingEdge } from '../../parts/triggers.ts';

/** Holds a level for `dur` seconds after a trigger, and ignores triggers meanwhile. A negative time never ends. */
function hold(levelFor: (trigger: f32) => f32): UGen {
  return ugen({
    inputs: { in: signal(), dur: 0.1 },
    first: 'peek since 3.14',
    setup({ in: x, dur }) {
      const rises = risingEdge();
      let remaining: f64 = 0;
      let level: f32 = 0;
      return (): f32 => {
        const isTriggered = rises(x);
        if (remaining > 0) return --remaining > 0 ? level : 0;
        if (!isTriggered) return 0;
        const length = trunc(dur * f32(unit.sampleRate) + 0.5);
        remaining = length >= 0 ? max(length, 1) : Number.POSITIVE_INFINITY;
        level = levelFor(x);
        return level;
      };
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
    let remaining: f64 = 0;
    return (): f32 => {
      const isTriggered = rises(x);
      if (remaining > 0) return --remaining > 0 ? 0 : 1;
      if (isTriggered) {
        const length = trunc(dur * unit.sampleRate + 0.5);
        remaining = length >= 1 && length < 2 ** 63 ? length : 1;
      }
      return 0;
    };
  },
});

/** Passes every `div`th trigger. */
export const PulseDivider = ugen({
  inputs: { trig: signal(), div: 2, start: 0 },
  first: 'peek since 3.14',
  setup({ trig, div, start }) {
    const rises = risingEdge();
    let count: f64 = floor(f64(start) + 0.5);
    return (): f32 => {
      if (!rises(trig)) return 0;
      count++;
      if (count < trunc(div)) return 0;
      count = 0;
      return 1;
    };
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
