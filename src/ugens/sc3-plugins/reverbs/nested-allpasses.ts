'use dsp';

// Gardner's nested allpasses (1992): one has a delay and then further allpasses in its loop.
import {
  ceil,
  type f32,
  flushDenormal,
  i32,
  min,
  ramped,
  type Sample,
  type Signal,
  signal,
  ugen,
  unit,
  wrappingLine,
} from '../../public.ts';

interface Stage {
  readonly longest: Signal;
  readonly seconds: Signal;
  readonly gain: Signal;
}

/** It is silent until its longest delay has passed. */
function nested(x: Signal, stages: readonly Stage[]): Sample {
  const lines = stages.map(({ longest }) => wrappingLine(ceil(longest * unit.sampleRate + 1) + unit.blockSize));
  const delays = stages.map(({ seconds }) => ramped(seconds, { early: true, drifts: true }));
  let age: i32 = 0;
  return () => {
    age = min(age + 1, 2 ** 30);
    const lengths = delays.map((seconds) => i32(seconds * unit.sampleRate));
    const late = lines.map((line, at) => line.read(lengths[at]));
    const isReady = lengths.reduce((all: boolean, length) => all && age >= length, true);
    const allpass = (at: number, input: f32, delayed: f32): f32 => {
      const y = delayed - stages[at].gain * input;
      lines[at].write(isReady ? flushDenormal(input + stages[at].gain * y) : x);
      return y;
    };
    const inner = late.slice(1).reduce((input: f32, delayed, at) => allpass(at + 1, input, delayed), late[0]);
    const y = allpass(0, x, inner);
    return isReady ? y : 0;
  };
}

export const NestedAllpassN = ugen({
  rates: ['ar'],
  inputs: { in: signal(), maxdelay1: 0.036, delay1: 0.036, gain1: 0.08, maxdelay2: 0.03, delay2: 0.03, gain2: 0.3 },
  first: 'none',
  setup: (inputs) =>
    nested(inputs.in, [
      { longest: inputs.maxdelay1, seconds: inputs.delay1, gain: inputs.gain1 },
      { longest: inputs.maxdelay2, seconds: inputs.delay2, gain: inputs.gain2 },
    ]),
});

export const DoubleNestedAllpassN = ugen({
  rates: ['ar'],
  inputs: {
    in: signal(),
    maxdelay1: 0.0047,
    delay1: 0.0047,
    gain1: 0.15,
    maxdelay2: 0.022,
    delay2: 0.022,
    gain2: 0.25,
    maxdelay3: 0.0083,
    delay3: 0.0083,
    gain3: 0.3,
  },
  first: 'none',
  setup: (inputs) =>
    nested(inputs.in, [
      { longest: inputs.maxdelay1, seconds: inputs.delay1, gain: inputs.gain1 },
      { longest: inputs.maxdelay2, seconds: inputs.delay2, gain: inputs.gain2 },
      { longest: inputs.maxdelay3, seconds: inputs.delay3, gain: inputs.gain3 },
    ]),
});
