'use dsp';

// Each released type of `tssynth/ugen`, and each member of what it gives. It is type-checked against dist/types, and loaded.
// Add to it with each release. A line that has to change is a user's file that breaks.
import {
  allpass,
  type Buffer,
  bufferAt,
  comb,
  controls,
  type DelayLine,
  type Doubles,
  delayed,
  delayLine,
  doubles,
  eachFrame,
  type Field,
  type Flag,
  type Floats,
  f32,
  type f32x4,
  f64,
  feedback,
  floats,
  hasChanged,
  type Inputs,
  type Ints,
  i32,
  ints,
  laneOf,
  libc,
  optional,
  type Records,
  type Ring,
  ramped,
  records,
  ring,
  type Sample,
  type Signal,
  type Spectrum,
  type Stage,
  type Stream,
  series,
  server,
  signal,
  signals,
  sum,
  type UGen,
  ugen,
  unit,
  variableLike,
  vectorAt,
  wrappingLine,
} from 'tssynth/ugen';

const inputs = { in: signal(), freq: 440, extra: optional(0), rest: signals };

function setup({ in: x, freq, extra, rest }: Inputs<typeof inputs>): Sample {
  const arrays: [Floats, Doubles, Ints, Ring] = [floats(8), doubles(8), ints(8), ring(8)];
  const grains: Records<{ phase: unknown }> = records(4, { phase: f64, age: i32, level: f32 });
  const line: DelayLine = delayLine(64);
  const others: DelayLine[] = [delayLine(64, 8), wrappingLine(64)];
  const length: Signal = ramped(freq, { simd: false, early: true, drifts: false, from: 0 });
  const [last, isNew]: [Field, Flag] = [variableLike(x), hasChanged(freq)];
  const loop = { longest: 99, through: (y: f32): f32 => y };
  const stage: Stage = series(
    delayed(length, { longest: 9 }),
    comb(length, 0.5, loop),
    allpass(9, 0.5, loop),
    feedback(9, loop.through, loop.through, { longest: 9 }),
  );
  return () => {
    const { data, frames, channels, sampleRate }: Buffer = bufferAt(extra);
    const four: f32x4 = vectorAt(arrays[0].part(1, 6).window(1, 4), 0);
    for (const each of [line, ...others]) each.write(x);
    last.value = sum([
      ...arrays.map((array) => array[0] + array.length),
      grains[0].phase,
      grains.length,
      laneOf(four, 0),
    ]);
    return [
      stage(isNew ? last.value : line.read(9) + line.read(freq, 4)) +
        data[0] +
        frames +
        channels +
        sampleRate +
        sum(rest),
      sum([unit.sampleRate, unit.sampleDur, unit.radiansPerSample, unit.blockSize, unit.slopeFactor, unit.sampleIndex]),
      sum([unit.inputs, unit.outputs, server.sampleRate, server.blockSize]),
      unit.isAudio || unit.isStarting || server.follows('3.14') ? 1 : 0,
      sum([
        libc.sinf(x),
        libc.cosf(x),
        libc.tanf(x),
        libc.atanf(x),
        libc.logf(x),
        libc.powf(x, x),
        libc.sin(x),
        libc.rand(),
      ]),
    ];
  };
}

export const Everything: UGen = ugen({
  inputs,
  outputs: 5,
  rates: ['ar', 'kr', 'ir'],
  first: 'none',
  approximation: 'of nothing',
  check: (spec) => (spec.inputs.length > 99 ? 'has too many inputs' : undefined),
  setup,
});

export const Streamed = ugen({
  inputs: { list: controls },
  outputs: 'any',
  rates: ['dr'],
  setup: ({ list }): Stream => ({ next: () => list[0], reset: () => {} }),
});

export const Spectral = ugen({
  inputs: { chain: 0 },
  rates: ['kr'],
  setup: ({ chain }) =>
    eachFrame(chain, (spectrum: Spectrum) => {
      spectrum.data[0] = spectrum.polar()[0] + spectrum.complex()[0] + spectrum.bins[0] + spectrum.binCount;
    }),
});
