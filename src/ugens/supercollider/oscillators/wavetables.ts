'use dsp';

// Oscillators that read buffers. All but OscN take them in wavetable format, which has two samples for each point.
import {
  ceil,
  clearOutputs,
  eachSample,
  type Floats,
  f32,
  floor,
  i32,
  isAudio,
  isFixed,
  max,
  min,
  onBlock,
  output,
  perBlock,
  type Signal,
  samplesOf,
  signal,
  trunc,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { bufferAt } from '../../parts/buffers.ts';
import { clip, lerp } from '../../parts/math.ts';
import { readWavetable } from '../../parts/phase.ts';
import { slope } from '../../parts/ramps.ts';
import { warnOnce } from '../../parts/warnings.ts';
import { phasePerRadian, stepPerHertz, tablePhase } from './table-phase.ts';

/** The phase has 16 bits for the index. */
const MAX_SAMPLES = 131072;

/** Makes a check that gives a table's length, or zero if that is unusable. It says so once. */
function lengthCheck(name: string): (samples: i32) => i32 {
  const complain = warnOnce(`${name}: the size of the buffer has to be a power of two, and at most ${MAX_SAMPLES}`);
  return (samples: i32): i32 => {
    const isUsable = samples <= MAX_SAMPLES && (samples & (samples - 1)) === 0;
    if (!isUsable) complain();
    return isUsable ? samples : 0;
  };
}

/** A buffer's samples in each block. If it is missing or unusable the table is empty, and so reads as silence. */
function tableAt(name: string, bufnum: Signal, samplesPerPoint: 1 | 2): { table: Floats; size: Signal } {
  const usable = lengthCheck(name);
  return perBlock(() => {
    const { data } = bufferAt(bufnum);
    const samples = usable(data.length);
    return { table: data.part(0, samples), size: samples >> (samplesPerPoint - 1) };
  });
}

const inputs = { bufnum: 0, freq: signal(440), phase: signal(0) };

export const Osc = ugen({
  inputs,
  first: 'peek',
  setup({ bufnum, freq, phase }) {
    const { table, size } = tableAt('Osc', bufnum, 2);
    const nextPhase = tablePhase(size, freq, phase);
    return () => readWavetable(table, size, nextPhase());
  },
});

/** Does not interpolate. */
export const OscN = ugen({
  inputs,
  first: 'peek',
  setup({ bufnum, freq, phase }) {
    const { table, size } = tableAt('OscN', bufnum, 1);
    const nextPhase = tablePhase(size, freq, phase);
    return () => table[(nextPhase() >> 16) & (size - 1)];
  },
});

/** Two oscillators, `beats` hertz apart. */
export const COsc = ugen({
  inputs: { bufnum: 0, freq: 440, beats: 0.5 },
  first: 'peek',
  setup({ bufnum, freq, beats }) {
    const { table, size } = tableAt('COsc', bufnum, 2);
    let upper: i32 = 0;
    let lower: i32 = 0;
    return () => {
      const sum = readWavetable(table, size, upper) + readWavetable(table, size, lower);
      const [step, detune] = [freq, beats * 0.5].map((hertz) => i32(stepPerHertz(size) * hertz));
      upper += step + detune;
      lower += step - detune;
      return sum;
    };
  },
});

/** One of the oscillators that share a pair of tables. */
interface Voice {
  /** Its phase at a sample of the block. */
  phaseAt(frame: i32): i32;
  /** Moves on by a block. */
  advance(): void;
}

/** `offset` is in radians. Unless it is at audio rate, a change of it is a change of frequency for one block. */
function voice(size: i32, freq: Signal, offset: Signal): Voice {
  const perRadian = phasePerRadian(size);
  let phase: i32 = isAudio(offset) ? 0 : i32(offset * perRadian);
  let lastOffset: f32 = offset;
  const step = perBlock(() => {
    const shift = isAudio(offset) ? 0 : i32(slope(lastOffset, offset) * perRadian);
    lastOffset = offset;
    return i32(stepPerHertz(size) * freq) + shift;
  });
  return {
    phaseAt: (frame: i32): i32 =>
      phase + frame * step + (isAudio(offset) ? i32(samplesOf(offset)[frame] * perRadian) : 0),
    advance(): void {
      phase += step * unit.frames;
    },
  };
}

/**
 * Plays voices from a mix of the two buffers around `bufpos`, which moves through the block in a stretch for each pair
 * that it passes. All must have the size that the first had; a block that meets another is silent, and does not count.
 */
function morph(name: string, bufpos: Signal, wholePart: (x: f32) => f32, makeVoices: (size: i32) => Voice[]): void {
  const tableFrom = (position: f32, next: 0 | 1): Floats => bufferAt(max(0, wholePart(position)) + next).data;
  const samples = lengthCheck(name)(tableFrom(bufpos, 0).length);
  const size = samples >> 1;
  const voices = makeVoices(size);
  let lastPosition: f32 = bufpos;
  onBlock(() => {
    const change = bufpos - lastPosition;
    let position: f32 = lastPosition;
    let frame: i32 = 0;
    while (frame < unit.frames) {
      const tables = [tableFrom(position, 0), tableFrom(position, 1)];
      if (samples === 0 || tables[0].length !== samples || tables[1].length !== samples) break;
      const stop = change > 0 ? min(bufpos, wholePart(position + 1)) : max(bufpos, ceil(position - 1));
      const span = stop - position;
      const remaining = unit.frames - frame;
      const share = i32(floor((unit.frames / change) * span + 0.5));
      const count = stop === bufpos ? remaining : clip(share - frame, 1, remaining);
      const [end, mixStep] = [frame + count, span / f32(count)];
      let mix: f32 = position - wholePart(position);
      const play = (at: i32): f32 => {
        const phases = voices.map(({ phaseAt }) => phaseAt(at));
        const [a, b] = tables.map((table) =>
          phases.map((phase) => readWavetable(table, size, phase)).reduce((sum, value) => sum + value),
        );
        const now = mix;
        if (!isFixed(bufpos)) mix += mixStep;
        return lerp(a, b, now);
      };
      if (unit.frames > 1 && count === unit.frames) eachSample(() => play(unit.sampleIndex));
      else for (let at: i32 = frame; at < end; at++) output()[at] = play(at);
      frame = end;
      position = stop;
    }
    if (frame < unit.frames) {
      clearOutputs();
    } else {
      lastPosition = bufpos;
      for (const { advance } of voices) advance();
    }
  });
}

export const VOsc = ugen({
  inputs: { bufpos: 0, freq: 440, phase: signal(0) },
  first: 'peek',
  setup: ({ bufpos, freq, phase }) => morph('VOsc', bufpos, floor, (size) => [voice(size, freq, phase)]),
});

export const VOsc3 = ugen({
  inputs: { bufpos: 0, freq1: 110, freq2: 220, freq3: 440 },
  first: 'peek',
  setup: ({ bufpos, freq1, freq2, freq3 }) =>
    morph('VOsc3', bufpos, trunc, (size) => [freq1, freq2, freq3].map((freq) => voice(size, freq, 0))),
});
