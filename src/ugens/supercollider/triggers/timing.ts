'use dsp';

// Units that measure time from a trigger, to a fraction of a sample.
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
  signal,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { wrap } from '../../parts/ranges.ts';

/** Makes a detector that calls `onRise` with where between the two samples the value passed zero, from 0 to 1. */
function crossings(initial: f32): (value: f32, onRise: (fraction: f32) => void) => void {
  let previous: f32 = initial;
  return (value: f32, onRise) => {
    if (previous <= 0 && value > 0) onRise(-previous / (value - previous));
    previous = value;
  };
}

/** Holds `measure` of the samples between the last two rises that are more than `shortest` apart. */
function period(x: Signal, shortest: number, measure: (samples: f32) => f32): Sample {
  const watch = crossings(x);
  let level: f32 = 0;
  let lastFraction: f32 = 0;
  let count: i32 = 0;
  firstSample(0);
  return () => {
    count++;
    watch(x, (fraction) => {
      if (count <= shortest) return;
      level = measure(fraction + count - lastFraction);
      [lastFraction, count] = [fraction, 0];
    });
    return level;
  };
}

export const ZeroCrossing = ugen({
  inputs: { in: signal() },
  setup: ({ in: x }) => period(x, 4, (samples) => unit.sampleRate / samples),
});

export const Timer = ugen({
  inputs: { trig: signal() },
  setup: ({ trig }) => period(trig, 0, (samples) => unit.sampleDur * samples),
});

/** Rises by `rate` a second, from zero at each trigger. */
export const Sweep = ugen({
  inputs: { trig: signal(), rate: signal(1) },
  setup({ trig, rate }) {
    const watch = crossings(trig);
    const step = (): number => rate * (isAudio(rate) ? f32(unit.sampleDur) : unit.sampleDur);
    let level: f64 = 0;
    const restart = (fraction: f32): void => {
      level = fraction * step();
    };
    firstSample(0);
    if (!isAudio(trig)) onBlock(() => watch(trig, restart));
    return () => {
      level += step();
      if (isAudio(trig)) watch(trig, restart);
      return level;
    };
  },
});

/** Moves by `rate` a sample, wraps between `start` and `end`, and jumps to `resetPos` at a trigger. */
export const Phasor = ugen({
  inputs: { trig: signal(), rate: signal(1), start: 0, end: 1, resetPos: 0 },
  setup({ trig, rate, start, end, resetPos }) {
    const watch = crossings(trig);
    let level: f64 = start;
    const wrapped = (position: f64): f64 => wrap(position, f64(start), f64(end));
    firstSample(start);
    if (unit.isAudio && !isAudio(trig)) {
      const step = held(rate);
      onBlock(() =>
        watch(trig, () => {
          level = resetPos;
        }),
      );
      return () => {
        const now = wrapped(level);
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
