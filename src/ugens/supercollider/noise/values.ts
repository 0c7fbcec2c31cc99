'use dsp';

import {
  afterBlock,
  controls,
  f32,
  firstSample,
  held,
  i32,
  isAudio,
  max,
  min,
  routine,
  signal,
  type UGen,
  ugen,
} from '../../../core/dsp/index.ts';
import { powf } from '../../../core/maths/floats.ts';
import { randomBelow, randomUnit } from '../../parts/random.ts';
// Single random values: one when the synth starts, or one for each trigger.
import { betweenTriggers } from '../../parts/scans.ts';
import { risingEdge } from '../../parts/triggers.ts';

type Distribution = (lo: f32, hi: f32) => f32;

const between = (lo: f32, hi: f32, share: f32): f32 => share * (hi - lo) + lo;

const uniform: Distribution = (lo: f32, hi: f32): f32 => between(lo, hi, randomUnit());
const whole: Distribution = (lo: f32, hi: f32): f32 => randomBelow(i32(hi) - i32(lo) + 1) + i32(lo);
const exponential: Distribution = (lo: f32, hi: f32): f32 => powf(hi / lo, randomUnit()) * lo;

/** A sample that keeps the value, whatever the unit's rate. */
function constant(value: f32): () => f32 {
  return () => value;
}

function once(draw: Distribution, lo: number, hi: number): UGen {
  return ugen({ rates: ['ir'], inputs: { lo, hi }, setup: (range) => constant(draw(range.lo, range.hi)) });
}

export const Rand = once(uniform, 0, 1);
export const IRand = once(whole, 0, 127);
export const ExpRand = once(exponential, 0.01, 1);

/** The lesser of two draws, or the greater if `minmax` is 1 or more. */
export const LinRand = ugen({
  rates: ['ir'],
  inputs: { lo: 0, hi: 1, minmax: 0 },
  setup({ lo, hi, minmax }) {
    const [a, b] = [randomUnit(), randomUnit()];
    return constant(between(lo, hi, i32(minmax) <= 0 ? min(a, b) : max(a, b)));
  },
});

/** More draws than this would hold up the sound, and their mean is as good as constant. */
const MAX_DRAWS = 1 << 20;

/** The mean of `n` draws. */
export const NRand = ugen({
  rates: ['ir'],
  inputs: { lo: 0, hi: 1, n: 0 },
  setup({ lo, hi, n }) {
    const count = min(i32(n), MAX_DRAWS);
    let sum: f32 = 0;
    for (let drawn: i32 = 0; drawn < count; drawn++) sum += randomUnit();
    return constant(between(lo, hi, sum / count));
  },
});

/**
 * Draws at the start, and for each trigger. With `comparesBlocks`, an audio-rate trigger is compared with the last
 * sample of the block before, as in scsynth: a long one draws again and again until its first block ends.
 */
function triggered(draw: Distribution, lowest: number, highest: number, comparesBlocks: boolean): UGen {
  return ugen({
    inputs: { lo: signal(lowest), hi: signal(highest), trig: signal() },
    setup({ lo, hi, trig }) {
      let value: f32 = draw(lo, hi);
      let previous: f32 = trig;
      let latest: f32 = trig;
      firstSample(value);
      afterBlock(() => {
        previous = latest;
      });
      const next = (): f32 => {
        if (trig > 0 && previous <= 0) value = draw(lo, isAudio(lo) ? hi : held(hi));
        latest = trig;
        if (!(comparesBlocks && isAudio(trig))) previous = trig;
        return value;
      };
      return betweenTriggers([trig], next, { level: () => value });
    },
  });
}

export const TRand = triggered(uniform, 0, 1, false);
export const TIRand = triggered(whole, 0, 127, true);
export const TExpRand = triggered(exponential, 0.01, 1, true);

/** Passes each trigger with the probability `prob`. */
export const CoinGate = ugen({
  inputs: { prob: 0, in: signal() },
  setup({ prob, in: trig }) {
    const rises = risingEdge(trig);
    firstSample(0);
    return betweenTriggers([trig], () => (rises(trig) && randomUnit() < prob ? trig : 0), { level: () => 0 });
  },
});

/** An index into `array`, with those weights. If they sum to less than the draw, it is the number of inputs. */
export const TWindex = ugen({
  inputs: { in: signal(), normalize: 0, array: controls },
  setup({ in: trig, normalize, array }) {
    const choose = routine((): f32 => {
      const sums: f32[] = [];
      const total = array.reduce((sum, weight) => {
        sums.push(sum + weight);
        return sums[sums.length - 1];
      }, f32(0));
      const draw = (normalize === 1 ? total : 1) * randomUnit();
      return sums.reduceRight((later, sum, index) => (sum >= draw ? index : later), f32(array.length + 2));
    });
    let index: f32 = choose();
    const rises = risingEdge(1);
    firstSample(index);
    const next = (): f32 => {
      if (rises(trig)) index = choose();
      return index;
    };
    return betweenTriggers([trig], next, { level: () => index });
  },
});
