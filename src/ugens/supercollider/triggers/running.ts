'use dsp';

import {
  abs,
  afterBlock,
  f32,
  f64,
  firstSample,
  i32,
  isAudio,
  isFixed,
  max,
  min,
  perBlock,
  type Sample,
  type Signal,
  samplesOf,
  server,
  signal,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { wrappingLine } from '../../kit/delay-line.ts';
import { flushDenormal } from '../../parts/decay.ts';
import { slope } from '../../parts/ramps.ts';
// Running extremes and sums.
import { hasScans, peakOf } from '../../parts/scans.ts';
import { risingEdge } from '../../parts/triggers.ts';

/** Where a unit that measures its input starts. Before 3.14, a peak started with the input's sign. */
const startOf = (x: f32, measure: (x: f32) => f32): f32 => (server.follows('3.14') ? measure(x) : x);

/** The best value so far. After a trigger's sample, or its block if it is slower, it starts again from the input. */
function extreme(x: Signal, trig: Signal, measure: (x: f32) => f32, better: (a: f32, b: f32) => f32): Sample {
  const rises = risingEdge();
  let level: f32 = startOf(x, measure);
  let latest: f32 = 0;
  const restartAtTrigger = (): void => {
    if (rises(trig)) level = latest;
  };
  firstSample(startOf(x, measure));
  if (!isAudio(trig) && !isFixed(trig)) afterBlock(restartAtTrigger);
  return () => {
    latest = measure(x);
    const best = better(latest, level);
    level = best;
    if (isAudio(trig)) restartAtTrigger();
    return best;
  };
}

export const RunningMin = ugen({
  inputs: { in: signal(), trig: signal() },
  setup: ({ in: x, trig }) => extreme(x, trig, (value) => value, min),
});

export const RunningMax = ugen({
  inputs: { in: signal(), trig: signal() },
  setup: ({ in: x, trig }) => extreme(x, trig, (value) => value, max),
});

/** At control rate it looks at every sample of a block, and gives the peak up to the block's last trigger. */
function peakOfBlocks(x: Signal, trig: Signal): Sample {
  const rises = risingEdge();
  let level: f32 = startOf(x, abs);
  firstSample(startOf(x, abs));
  return () => {
    if (hasScans() && !isAudio(trig)) {
      const peak = peakOf(x, level);
      level = !isFixed(trig) && rises(trig) ? abs(samplesOf(x)[server.blockSize - 1]) : peak;
      return peak;
    }
    let ended: f32 = -1;
    for (let index: i32 = 0; index < server.blockSize; index++) {
      const size = abs(samplesOf(x)[index]);
      level = max(size, level);
      const isLooked = isAudio(trig) || (!isFixed(trig) && index === server.blockSize - 1);
      if (isLooked && rises(samplesOf(trig)[index])) [ended, level] = [level, size];
    }
    return ended < 0 ? level : ended;
  };
}

export const Peak = ugen({
  inputs: { in: signal(), trig: signal() },
  setup: ({ in: x, trig }) => (unit.blockSize === 1 && isAudio(x) ? peakOfBlocks(x, trig) : extreme(x, trig, abs, max)),
});

/** Jumps up to the input's size, and falls towards it by a factor of `decay` a sample. */
export const PeakFollower = ugen({
  inputs: { in: signal(), decay: 0.999 },
  setup({ in: x, decay }) {
    let level: f32 = startOf(x, abs);
    let factor: f32 = decay;
    // As in scsynth, the factor starts each block at its new value, and then goes on in the direction of the change.
    const { step, isPlain, isNegative } = perBlock(() => {
      if (isFixed(decay)) return { step: f32(0), isPlain: true, isNegative: false };
      const last = factor;
      factor = decay;
      const isSteady = factor === last || (factor >= 0 && last >= 0);
      return { step: slope(last, factor), isPlain: isSteady, isNegative: factor <= 0 && last <= 0 };
    });
    afterBlock(() => {
      level = flushDenormal(level);
    });
    firstSample(startOf(x, abs));
    return () => {
      const size = abs(x);
      if (size >= level) {
        level = size;
      } else {
        const gap = isPlain ? level - size : level + size;
        level = isPlain || isNegative ? size + factor * gap : (1 - abs(factor)) * size + factor * level;
        if (!isFixed(decay)) factor += step;
      }
      return level;
    };
  },
});

/** The sum of the last `numsamp` samples. It is summed afresh on each lap, so that rounding errors do not build up. */
export const RunningSum = ugen({
  inputs: { in: signal(), numsamp: 40 },
  setup({ in: x, numsamp }) {
    const length = i32(numsamp);
    const history = wrappingLine(f64(length) + 1);
    let index: i32 = 0;
    let sum: f32 = 0;
    let lapSum: f32 = 0;
    firstSample(0);
    return () => {
      history.write(x);
      const total = sum - history.read(length) + x;
      sum = total;
      lapSum += x;
      if (++index >= length) [index, sum, lapSum] = [0, lapSum, 0];
      return length > 0 ? total : 0;
    };
  },
});
