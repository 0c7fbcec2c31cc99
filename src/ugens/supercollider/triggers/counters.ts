'use dsp';

import { type f32, firstSample, i32, type Sample, type Signal, server, signal, ugen } from '../../../core/dsp/index.ts';
import { wrapInt } from '../../parts/ranges.ts';
// Units whose level steps at each trigger.
import { betweenTriggers } from '../../parts/scans.ts';
import { risingEdge } from '../../parts/triggers.ts';

/** A reset wins over a trigger that comes with it. */
function stepping(
  trig: Signal,
  reset: Signal,
  initial: f32,
  restart: () => f32,
  step: (level: f32) => f32,
): Sample | undefined {
  const [isTriggered, isReset] = [risingEdge(), risingEdge()];
  let level: f32 = initial;
  const next = (): f32 => {
    const steps = isTriggered(trig);
    if (isReset(reset)) level = restart();
    else if (steps) level = step(level);
    return level;
  };
  return betweenTriggers([trig, reset], next, { level: () => level });
}

const zero = (): f32 => 0;

export const SetResetFF = ugen({
  inputs: { trig: signal(), reset: signal() },
  first: 'peek since 3.14',
  setup: ({ trig, reset }) => stepping(trig, reset, 0, zero, () => 1),
});

export const PulseCount = ugen({
  inputs: { trig: signal(), reset: signal() },
  first: 'peek since 3.14',
  setup: ({ trig, reset }) => stepping(trig, reset, 0, zero, (count) => count + 1),
});

/** Counts in whole steps from `min` to `max`, and round again. */
export const Stepper = ugen({
  inputs: { trig: signal(), reset: signal(), min: 0, max: 7, step: 1, resetval: 0 },
  first: 'peek since 3.14',
  setup({ trig, reset, min, max, step, resetval }) {
    const wrapped = (count: i32): f32 => wrapInt(count, i32(min), i32(max));
    const restart = (): f32 => wrapped(i32(resetval));
    return stepping(trig, reset, i32(resetval), restart, (count) => wrapped(i32(count) + i32(step)));
  },
});

export const ToggleFF = ugen({
  inputs: { trig: signal() },
  first: 'peek since 3.14',
  setup({ trig }) {
    if (!server.follows('3.14')) firstSample(0);
    return stepping(trig, 0, 0, zero, (level) => 1 - level);
  },
});
