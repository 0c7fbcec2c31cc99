'use dsp';

// What all granular UGens share: a pool of grains, each a sound under a window at a place among the outputs.
import {
  cos,
  eachSample,
  type Floats,
  f32,
  f64,
  floats,
  floor,
  i32,
  isBelow,
  max,
  min,
  onBlock,
  perBlock,
  records,
  routine,
  type Sample,
  sin,
  times,
  unit,
} from '../../../core/dsp/index.ts';
import { bufferAt } from '../../parts/buffers.ts';
import { clip, PI } from '../../parts/math.ts';
import { simdLine } from '../../parts/ramps.ts';
import { wrap } from '../../parts/ranges.ts';
import { drawnWindow, hann, hannPiece, SHORT_STRETCH } from './windows.ts';

/** A grain sounds in one output and the next. */
export interface Place {
  readonly channel: i32;
  readonly gain: f32;
  readonly nextGain: f32;
}

/** Equal power: from left to right for two outputs, and round a ring for more. */
export function panned(pan: f32, amp: f32 = 1): Place {
  const { outputs } = unit;
  if (outputs === 1) return { channel: 0, gain: amp, nextGain: 0 };
  const position = outputs === 2 ? clip(pan * 0.5 + 0.5, 0, 1) : outputs * wrap(pan * 0.5, 0, 1) + 0.5;
  const channel = outputs === 2 ? 0 : floor(position);
  const angle = (position - channel) * (PI / 2);
  return { channel: i32(channel) % outputs, gain: amp * cos(angle), nextGain: amp * sin(angle) };
}

/** The samples of this block in which a grain sounds. */
export interface Span {
  readonly from: i32;
  readonly count: i32;
  /** How many of the grain's samples came before. */
  readonly age: i32;
}

export const isInSpan = ({ from, count }: Span): boolean => isBelow(unit.sampleIndex - from, count);

export type Fields = Record<string, typeof i32>;
export type State<Own extends Fields> = { -readonly [Name in keyof Own]: number };

export interface CloudOptions<Own extends Fields> {
  readonly capacity: i32;
  /** What each grain's sound has to remember. */
  readonly fields: Own;
  /** Writes a grain's sound to `block`. What it leaves outside the span does not matter. */
  sound(grain: State<Own>, span: Span, block: Floats): void;
  /** Whether any grain can have a buffer for its window. */
  readonly hasDrawnWindows: boolean;
  /** Whether grains sound in the next output too. */
  readonly isPanned: boolean;
  /** A grain keeps its place in the pool for a block after its last, unless that was also its first. */
  readonly lingers?: boolean;
  /** The grains wait, silent, through a block in which this is true. */
  isPaused?(): boolean;
}

export interface Grain extends Place {
  /** In samples. */
  readonly length: f64;
  /** A buffer's number, or below zero for a Hann window. */
  readonly window: f32;
}

export interface Cloud<Own extends Fields> {
  /** As in scsynth, one place in the pool stays empty. */
  isFull(): boolean;
  /** Starts a grain at the current sample. */
  add(grain: Grain, state: State<Own>): void;
  countIn(channel: i32): i32;
  readonly sample: Sample;
}

/** No grain is shorter. */
export const MIN_LENGTH = 4;

/** Make it in `setup`, before the hooks that add grains. */
export function cloud<Own extends Fields>(options: CloudOptions<Own>): Cloud<Own> {
  const { blockSize, outputs } = unit;
  const shared = { age: i32, remaining: i32, phaseStep: f64, window: f32, channel: i32, gain: f32, nextGain: f32 };
  const grains = records(options.capacity, { ...shared, ...options.fields });
  const [mix, sound] = [floats(outputs * blockSize), floats(blockSize)];
  const outputBlock = (channel: i32): Floats => mix.window(channel * blockSize, blockSize);
  const blocks = times(outputs, (channel) => perBlock(() => outputBlock(channel)));
  let active: i32 = 0;

  const addToMix = ({ channel, gain, nextGain }: Place, windowed: (x: f32) => f32): void => {
    const [first, second] = [outputBlock(channel), outputBlock(channel + 1 < outputs ? channel + 1 : 0)];
    eachSample(() => {
      const y = windowed(sound[unit.sampleIndex]);
      first[unit.sampleIndex] += y * gain;
      if (options.isPanned && outputs > 1) second[unit.sampleIndex] += y * nextGain;
    });
  };

  const addSpan = (span: Span, place: Place, level: (offset: i32) => f32): void =>
    addToMix(place, (x) => {
      const y = level(unit.sampleIndex - span.from) * x;
      return isInSpan(span) ? y : 0;
    });

  /** Adds a grain's samples from `from` to before `to`. */
  const play = routine((index: i32, from: i32, to: i32): void => {
    const grain = grains[index];
    const { age, remaining, phaseStep, window, channel, gain, nextGain } = grain;
    const span = { from, count: min(remaining, to - from), age };
    if (span.count <= 0) return;
    [grain.age, grain.remaining] = [age + span.count, remaining - span.count];
    options.sound(grain, span, sound);
    const start = f32((age + 1) * phaseStep);
    const place = { channel, gain, nextGain };
    if (options.hasDrawnWindows && window >= 0) {
      const buffer = bufferAt(window);
      addSpan(span, place, (offset) => drawnWindow(buffer, (age + offset) * phaseStep));
    } else if (span.count === blockSize && phaseStep * blockSize <= SHORT_STRETCH) {
      const level = hannPiece(start, phaseStep * blockSize);
      addToMix(place, (x) => level(simdLine(0, 3 / blockSize)) * x);
    } else {
      addSpan(span, place, (offset) => hann(start + offset * f32(phaseStep)));
    }
  });

  onBlock(() => {
    if (unit.isStarting) return;
    eachSample(() => {
      for (const block of blocks) block[unit.sampleIndex] = 0;
    });
    if (options.isPaused?.()) return;
    for (let index: i32 = 0; index < active; ) {
      const hadEnded = grains[index].remaining <= 0;
      play(index, 0, unit.frames);
      if (options.lingers ? hadEnded : grains[index].remaining <= 0) grains[index] = grains[--active];
      else index++;
    }
  });

  return {
    isFull: () => active + 1 >= grains.length,
    add({ length, ...rest }: Grain, state: State<Own>): void {
      const samples = max(MIN_LENGTH, length);
      grains[active] = { ...rest, ...state, age: 0, remaining: i32(samples), phaseStep: 1 / samples } as never;
      play(active, unit.sampleIndex, unit.frames);
      if (grains[active].remaining > 0) active++;
    },
    countIn(channel: i32): i32 {
      let count: i32 = 0;
      for (let index: i32 = 0; index < active; index++) if (grains[index].channel === channel) count++;
      return count;
    },
    sample: () => times(outputs, (channel) => blocks[channel][unit.sampleIndex]),
  };
}
