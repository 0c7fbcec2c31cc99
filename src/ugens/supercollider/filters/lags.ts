'use dsp';

import {
  eachSample,
  f32,
  f64,
  firstSample,
  i32,
  max,
  perBlock,
  type Signal,
  settlesWhen,
  signal,
  times,
  type UGen,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { clip } from '../../parts/math.ts';
import { hasChanged, ramped } from '../../parts/ramps.ts';
// Smoothers: exponential lags, straight lines, and a limit on the slope.
import { withShortCut } from '../../parts/scans.ts';
import { decayPole, feedback } from './parts.ts';

function lagPole(seconds: Signal): Signal {
  return unit.blockSize === 1 ? decayPole(seconds) : ramped(decayPole(seconds), { early: true });
}

/** Makes `count` stages of y = x + b (y1 - x) in series, where b depends on whether the stage is rising. */
function smoothing(x: Signal, count: number, poleFor: (isRising: boolean) => f64): () => f64 {
  const stages = times(count, () => feedback(f64(x)));
  const before = perBlock(() => stages.map(({ value }) => value));
  settlesWhen(() => stages.reduce((all: boolean, { value }, index) => all && value === before[index], true));
  firstSample(x);
  return () =>
    stages.reduce((goal: f64, y, index) => {
      // In scsynth the third stage goes the way of the second.
      const isRising = index === 2 ? stages[0].value > stages[1].value : goal > y.value;
      y.value = goal + poleFor(isRising) * (y.value - goal);
      return y.value;
    }, x);
}

function lag(stages: number): UGen {
  return ugen({
    inputs: { in: signal(), lagTime: 0.1 },
    setup({ in: x, lagTime }) {
      const pole = lagPole(lagTime);
      return smoothing(x, stages, () => pole);
    },
  });
}

function lagUpDown(stages: number): UGen {
  return ugen({
    inputs: { in: signal(), lagTimeU: 0.1, lagTimeD: 0.1 },
    setup({ in: x, lagTimeU, lagTimeD }) {
      const [up, down] = [lagPole(lagTimeU), lagPole(lagTimeD)];
      return smoothing(x, stages, (isRising) => (isRising ? up : down));
    },
  });
}

export const Lag = lag(1);
export const Lag2 = lag(2);
export const Lag3 = lag(3);
export const LagUD = lagUpDown(1);
export const Lag2UD = lagUpDown(2);
export const Lag3UD = lagUpDown(3);

const stepsIn = (seconds: f32): i32 => max(1, i32(seconds * unit.sampleRate));

/** Samples its input every `lagTime`, and draws a line to that value. */
export const Ramp = ugen({
  inputs: { in: signal(), lagTime: 0.1 },
  setup({ in: x, lagTime }) {
    let level: f64 = x;
    let step: f64 = 0;
    let left: i32 = 1;
    const aimIfDue = (): void => {
      if (left > 0) return;
      left = stepsIn(lagTime);
      step = (x - level) / left;
    };
    firstSample(x);
    return () => {
      // Within a block a line aims at the sample on which it starts, and otherwise at the one before.
      if (unit.blockSize > 1) aimIfDue();
      const now = level;
      level += step;
      left--;
      if (unit.blockSize === 1) aimIfDue();
      return now;
    };
  },
});

/** Draws a line to each new value of its input. A new `time` stretches what is left of the line. */
export const VarLag = ugen({
  inputs: { in: 0, time: 0.1, start: 0 },
  setup({ in: goal, time, start }) {
    const isSingle = unit.blockSize === 1;
    let level: f64 = start;
    let left: i32 = stepsIn(time);
    let step: f64 = (goal - level) / left;
    let lastTime: f32 = time;
    const isNewGoal = hasChanged(goal);
    const isMoving = perBlock(() => {
      if (isNewGoal) {
        left = stepsIn(time);
        step = (goal - level) / left;
      } else if (time !== lastTime && (left !== 0 || !isSingle)) {
        const stretch = time / lastTime;
        left = max(1, i32(left * (isSingle ? f64(stretch) : stretch)));
        step /= stretch;
      }
      lastTime = time;
      return isSingle || left > 0;
    });
    const hadArrived = perBlock(() => left === 0 && level === goal);
    settlesWhen(() => hadArrived);
    firstSample(start);
    const next = (): f32 => {
      const now = level;
      if (left > 0) {
        level += step;
        left--;
      } else if (isMoving) {
        level = goal;
      }
      return now;
    };
    return withShortCut(
      next,
      () => !isMoving,
      () => eachSample(() => level),
    );
  },
});

/** Follows its input, but no faster than `up` and `dn` a second. */
export const Slew = ugen({
  inputs: { in: signal(), up: 1, dn: 1 },
  setup({ in: x, up, dn }) {
    const tick = f32(unit.sampleDur);
    let level: f64 = x;
    return () => {
      level += clip(x - level, -dn * tick, up * tick);
      return level;
    };
  },
});
