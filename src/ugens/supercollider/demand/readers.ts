'use dsp';

import {
  controls,
  eachSample,
  f32,
  firstSample,
  i32,
  isAudio,
  isStream,
  onBlock,
  pull,
  reset,
  type Sample,
  type Signal,
  setDone,
  signal,
  ugen,
  unit,
  variableLike,
} from '../../../core/dsp/index.ts';
import { lastsBlock } from '../../parts/countdown.ts';
import { isNotANumber } from '../../parts/math.ts';
// The units that pull values out of streams.
import { betweenTriggers } from '../../parts/scans.ts';
import { doneAction } from '../../parts/services.ts';
import { risingEdge } from '../../parts/triggers.ts';

/** Takes each stream's next value at a trigger, and holds the last one when a stream has ended. */
export const Demand = ugen({
  inputs: { trig: signal(), reset: signal(), demandUGens: controls },
  outputs: 'any',
  setup({ trig, reset: restart, demandUGens: streams }) {
    const [isTriggered, isRestarted] = [risingEdge(), risingEdge()];
    const held = streams.map(() => variableLike(0));
    firstSample(0);
    const levels = (): f32[] => held.map(({ value }) => value);
    const next = (): f32[] => {
      if (isRestarted(restart)) for (const stream of streams) reset(stream);
      if (isTriggered(trig)) {
        streams.forEach((stream, channel) => {
          const value = pull(stream);
          if (isNotANumber(value)) setDone();
          else held[channel].value = value;
        });
      }
      return levels();
    };
    return betweenTriggers([trig, restart], next, { level: levels });
  },
});

type DutyInputs = Readonly<Record<'dur' | 'reset' | 'doneAction' | 'level', Signal>>;

/** Makes what tells, sample by sample, when to reset: a trigger, or a stream of the times between resets. */
function resetter(input: Signal): (restart: () => void) => void {
  if (!isStream(input)) {
    const rises = risingEdge();
    return (restart) => {
      if (rises(input)) restart();
    };
  }
  let remaining: f32 = pull(input) * unit.sampleRate;
  return (restart) => {
    if (remaining <= 0) {
      restart();
      remaining += pull(input) * f32(unit.sampleRate);
    } else {
      remaining--;
    }
  };
}

interface DutyClock {
  /** Takes one sample, and hands the next level to `use` if a duration is over. */
  tick(use: (level: f32) => void): void;
  /** Runs `sample`, which ticks. A block in which nothing is due is filled with `waiting` instead. */
  drive(sample: () => f32, waiting: () => f32): Sample | undefined;
}

/** The first duration may be a wait. */
function dutyClock(inputs: DutyInputs, waitsFirst: boolean): DutyClock {
  const { dur, level } = inputs;
  const watchReset = resetter(inputs.reset);
  let remaining: f32 = waitsFirst ? pull(dur) * unit.sampleRate : 0;
  const followReset = (): void =>
    watchReset(() => {
      for (const stream of [level, dur]) reset(stream);
      remaining = 0;
    });
  const resetsWithinBlock = unit.blockSize === 1 || isAudio(inputs.reset) || isStream(inputs.reset);
  return {
    tick(use): void {
      if (resetsWithinBlock) followReset();
      if (remaining <= 0) {
        remaining += pull(dur) * f32(unit.sampleRate);
        if (isNotANumber(remaining)) doneAction(i32(inputs.doneAction));
        use(pull(level));
      }
      remaining--;
    },
    drive(sample, waiting) {
      if (resetsWithinBlock) return sample;
      onBlock(() => {
        followReset();
        if (lastsBlock(remaining)) {
          eachSample(waiting);
          remaining -= unit.frames;
        } else {
          eachSample(sample);
        }
      });
      return undefined;
    },
  };
}

/** Holds each level for its duration. */
export const Duty = ugen({
  inputs: { dur: 1, reset: signal(), doneAction: 0, level: 1 },
  setup(inputs) {
    const { tick, drive } = dutyClock(inputs, true);
    let held: f32 = pull(inputs.level);
    firstSample(held);
    const next = (): f32 => {
      tick((level) => {
        if (isNotANumber(level)) doneAction(i32(inputs.doneAction));
        else held = level;
      });
      return held;
    };
    return drive(next, () => held);
  },
});

/** Gives each level as a trigger, at the start of its duration or, with `gapFirst`, at the end. */
export const TDuty = ugen({
  inputs: { dur: 1, reset: signal(), doneAction: 0, level: 1, gapFirst: 0 },
  setup(inputs) {
    const { tick, drive } = dutyClock(inputs, inputs.gapFirst !== 0);
    firstSample(0);
    const next = (): f32 => {
      let trigger: f32 = 0;
      tick((level) => {
        trigger = isNotANumber(level) ? 0 : level;
      });
      return trigger;
    };
    return drive(next, () => 0);
  },
});
