'use dsp';

import {
  f32,
  f64,
  firstSample,
  held,
  type i32,
  isAudio,
  onBlock,
  type Sample,
  type Signal,
  server,
  signal,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { isOutside, wrap } from '../../parts/ranges.ts';
// Units that measure time from a trigger, to a fraction of a sample.
import { betweenTriggers } from '../../parts/scans.ts';

type Watch = (value: f32, onRise: (fraction: f32) => void) => void;

/** Makes a detector that calls `onRise` with where between the two samples the value passed zero, from 0 to 1. */
function crossings(initial: f32): Watch {
  let previous: f32 = initial;
  return (value: f32, onRise) => {
    if (previous <= 0 && value > 0) onRise(-previous / (value - previous));
    previous = value;
  };
}

/** Since 3.14, a trigger that is high from the start counts. */
const triggerCrossings = (trig: Signal): Watch => crossings(server.follows('3.14') ? f32(0) : trig);

/** Holds `measure` of the samples between the last two rises that are more than `shortest` apart. */
function period(
  x: Signal,
  watch: Watch,
  firstCount: i32,
  shortest: number,
  measure: (samples: f32) => f32,
): Sample | undefined {
  let level: f32 = 0;
  let lastFraction: f32 = 0;
  let count: i32 = firstCount;
  firstSample(0);
  const next = (): f32 => {
    count++;
    watch(x, (fraction) => {
      if (count <= shortest) return;
      level = measure(fraction + count - lastFraction);
      [lastFraction, count] = [fraction, 0];
    });
    return level;
  };
  const pass = (): void => {
    count += unit.frames;
  };
  return betweenTriggers([x], next, { level: () => level, pass });
}

export const ZeroCrossing = ugen({
  inputs: { in: signal() },
  setup: ({ in: x }) => period(x, crossings(x), 0, 4, (samples) => unit.sampleRate / samples),
});

export const Timer = ugen({
  inputs: { trig: signal() },
  setup({ trig }) {
    // Before 3.14, the constructor counted as a sample.
    const firstCount = server.follows('3.14') ? -1 : 0;
    return period(trig, triggerCrossings(trig), firstCount, 0, (samples) => unit.sampleDur * samples);
  },
});

/** Rises by `rate` a second, from zero at each trigger. */
export const Sweep = ugen({
  inputs: { trig: signal(), rate: signal(1) },
  setup({ trig, rate }) {
    const watch = triggerCrossings(trig);
    const step = (): number => rate * (isAudio(rate) ? f32(unit.sampleDur) : unit.sampleDur);
    const stepsAfter = server.follows('3.14');
    let level: f64 = 0;
    const restart = (fraction: f32): void => {
      level = fraction * step();
    };
    firstSample(0);
    if (!isAudio(trig)) onBlock(() => watch(trig, restart));
    return () => {
      if (!stepsAfter) level += step();
      if (isAudio(trig)) watch(trig, restart);
      const now = level;
      if (stepsAfter) level += step();
      return now;
    };
  },
});

/** Moves by `rate` a sample, wraps between `start` and `end`, and jumps to `resetPos` at a trigger. */
export const Phasor = ugen({
  inputs: { trig: signal(), rate: signal(1), start: 0, end: 1, resetPos: 0 },
  first: 'peek since 3.14',
  setup({ trig, rate, start, end, resetPos }) {
    const watch = triggerCrossings(trig);
    let level: f64 = start;
    const wrapped = (position: f64): f64 => wrap(position, f64(start), f64(end));
    if (!server.follows('3.14')) firstSample(start);
    if (unit.isAudio && !isAudio(trig)) {
      const step = held(rate);
      onBlock(() =>
        watch(trig, () => {
          level = resetPos;
        }),
      );
      return () => {
        // As a branch, this stays out of the chain from one sample to the next.
        if (isOutside(level, f64(start), f64(end))) level = wrapped(level);
        const now = level;
        level = now + step;
        return now;
      };
    }
    return () => {
      watch(trig, (fraction) => {
        level = resetPos + (1 + fraction) * f64(rate);
      });
      const now = level;
      level = wrapped(now + rate);
      return now;
    };
  },
});
