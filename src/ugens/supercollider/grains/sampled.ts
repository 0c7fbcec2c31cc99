'use dsp';

// Grains that are read from a buffer, which loops.
import {
  abs,
  constantOf,
  eachSample,
  type Floats,
  f32,
  f64,
  floor,
  i32,
  ints,
  max,
  onBlock,
  pull,
  type Signal,
  setDone,
  signal,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { type Buffer, bufferAt } from '../../parts/buffers.ts';
import { innerFrames, isInner, MAX_INNER_CHANNELS, sampleAt } from '../../parts/frames.ts';
import { randomBipolar } from '../../parts/random.ts';
import { mod } from '../../parts/ranges.ts';
import { cloud, MIN_LENGTH, panned, type Span, type State } from './cloud.ts';
import { isWindow, mayBeDrawn, triggeredCloud, watch } from './triggered.ts';

/** The size of the pool in TGrains, and for each channel of Warp1. */
const POOL_SIZE = 64;

/** `position` and `rate` are in frames. `points` is for the interpolation. */
const reading = { position: f64, rate: f32, points: i32 };
type Reading = State<typeof reading>;

const pointsFor = (interp: f32): i32 => (i32(interp) >= 4 ? 4 : i32(interp) >= 2 ? 2 : 1);

/** The grain's points; but known while the def is compiled, if the input is. */
const pointsOf = (grain: Reading, interp: Signal): i32 =>
  constantOf(interp) === undefined ? grain.points : pointsFor(interp);

/** What turns a speed into frames for each sample. */
const rateScale = ({ sampleRate }: Buffer): f32 => f32(sampleRate) * unit.sampleDur;

interface Source {
  readonly buffer: Buffer;
  readonly channel: i32;
  readonly points: i32;
  /** The channels that the buffer should have, if it is interpolated. Others are read more slowly. */
  readonly stride: number;
  /** The position is rounded to an f32 at each step. */
  readonly isCoarse: boolean;
}

/** Reads a span into `block`, and moves the grain on. */
function read(
  grain: Reading,
  { buffer, channel, points, stride, isCoarse }: Source,
  { from, count }: Span,
  block: Floats,
): void {
  const [start, rate] = [mod(grain.position, buffer.frames), f64(grain.rate)];
  const end = start + count * rate;
  if (
    buffer.channels === (points === 1 ? 1 : stride) &&
    channel < buffer.channels &&
    !isCoarse &&
    isInner(buffer, start, end)
  ) {
    const readWith = (known: number): void => {
      const next = innerFrames(buffer.data.part(channel), known === 1 ? 1 : stride, known, {
        start,
        rate,
        from,
        count,
      });
      eachSample(() => {
        block[unit.sampleIndex] = next()[0];
      });
    };
    if (points === 4) readWith(4);
    else if (points === 2) readWith(2);
    else readWith(1);
    grain.position = end;
    return;
  }
  const rounded = (exact: f64): f64 => (isCoarse ? f32(exact) : exact);
  let position: f64 = start;
  for (let index: i32 = from; index < from + count; index++) {
    position = rounded(mod(position, buffer.frames));
    block[index] = sampleAt(buffer, channel, position, points, true);
    position = rounded(position + rate);
  }
  grain.position = position;
}

const monoFields = { ...reading, bufnum: f32 };

/** The sound of a grain that has a mono buffer of its own. If that changes to another kind, it falls silent. */
function monoSound(interp: Signal): (grain: State<typeof monoFields>, span: Span, block: Floats) => void {
  return (grain, span, block) => {
    const buffer = bufferAt(grain.bufnum);
    const channel: i32 = buffer.channels === 1 ? 0 : buffer.channels;
    read(grain, { buffer, channel, points: pointsOf(grain, interp), stride: 1, isCoarse: false }, span, block);
  };
}

/** `pos` is where a grain starts, from 0 to 1. */
export const GrainBuf = ugen({
  rates: ['ar'],
  inputs: { trigger: signal(), dur: 1, sndbuf: 0, rate: 1, pos: 0, interp: 2, pan: 0, envbufnum: -1, maxGrains: 512 },
  outputs: 'any',
  setup(inputs) {
    const options = { fields: monoFields, sound: monoSound(inputs.interp), lingers: true };
    return triggeredCloud('GrainBuf', inputs, options, (add, window) => {
      const bufnum = pull(inputs.sndbuf);
      const buffer = bufferAt(bufnum);
      if (buffer.channels !== 1) return;
      const [rate, position] = [pull(inputs.rate) * rateScale(buffer), pull(inputs.pos) * buffer.frames];
      if (!(abs(position) < Infinity)) return;
      const [length, points] = [pull(inputs.dur) * unit.sampleRate, pointsFor(pull(inputs.interp))];
      add({ window, length, ...panned(pull(inputs.pan)) }, { bufnum, position, rate, points });
    }).sample;
  },
});

/** `centerPos` is where a grain is loudest, in seconds. */
export const TGrains = ugen({
  rates: ['ar'],
  inputs: { trigger: signal(), bufnum: 0, rate: 1, centerPos: 0, dur: 0.1, pan: 0, amp: 0.1, interp: 4 },
  outputs: 'any',
  first: 'none',
  setup(inputs) {
    const sound = monoSound(inputs.interp);
    const grains = cloud({ capacity: POOL_SIZE, fields: monoFields, sound, hasDrawnWindows: false, isPanned: true });
    let previous: f32 = 0;
    watch(inputs.trigger, () => {
      // A trigger that cannot be served stays due for as long as it lasts.
      if (inputs.trigger > 0 && previous <= 0) {
        if (grains.isFull()) return;
        const bufnum = pull(inputs.bufnum);
        const buffer = bufferAt(bufnum);
        if (buffer.channels !== 1) return;
        const length = max(MIN_LENGTH, floor(pull(inputs.dur) * unit.sampleRate));
        const rate = pull(inputs.rate) * rateScale(buffer);
        const position = pull(inputs.centerPos) * f32(buffer.sampleRate) - 0.5 * length * rate;
        const place = panned(pull(inputs.pan), pull(inputs.amp));
        grains.add(
          { window: -1, length, ...place },
          { bufnum, position, rate, points: pointsFor(pull(inputs.interp)) },
        );
      }
      previous = inputs.trigger;
    });
    return grains.sample;
  },
});

/** Without interpolation, scsynth's Warp1 takes a frame's number for a sample's, as if the buffer had one channel. */
function warpSource(buffer: Buffer, channel: i32, points: i32, isCoarse: boolean): Source {
  const isFlat = points === 1;
  const stride = Math.min(unit.outputs, MAX_INNER_CHANNELS);
  const data = buffer.data.part(isFlat ? channel : 0);
  const channels: i32 = isFlat ? 1 : buffer.channels;
  return { buffer: { ...buffer, data, channels }, channel: isFlat ? 0 : channel, points, stride, isCoarse };
}

/** A steady stream of grains from `pointer` (0 to 1), for each channel by itself. */
export const Warp1 = ugen({
  rates: ['ar'],
  inputs: {
    bufnum: 0,
    pointer: 0,
    freqScale: 1,
    windowSize: 0.2,
    envbufnum: -1,
    overlaps: 8,
    windowRandRatio: 0,
    interp: 1,
  },
  outputs: 'any',
  first: 'none',
  setup({ bufnum, pointer, freqScale, windowSize, envbufnum, overlaps, windowRandRatio, interp }) {
    const isPaused = (): boolean => bufferAt(bufnum).channels < unit.outputs;
    const grains = cloud({
      isPaused,
      capacity: POOL_SIZE * unit.outputs,
      fields: { ...reading, source: i32 },
      sound(grain, span, block): void {
        // scsynth holds the position in an f32 during a grain's first block.
        read(grain, warpSource(bufferAt(bufnum), grain.source, pointsOf(grain, interp), span.age === 0), span, block);
      },
      hasDrawnWindows: mayBeDrawn(envbufnum),
      isPanned: false,
    });
    /** For each channel, the samples before its next grain. */
    const waits = ints(unit.outputs);

    /** Returns the samples from this grain to the next. */
    const start = (buffer: Buffer, channel: i32): i32 => {
      const [density, typical] = [pull(overlaps), f32(pull(windowSize) * unit.sampleRate)];
      const scatter = randomBipolar() * f64(pull(windowRandRatio));
      const length = f32(max(MIN_LENGTH, floor(typical + typical * scatter)));
      const [rate, position] = [pull(freqScale) * rateScale(buffer), pull(pointer) * buffer.frames];
      const [points, window] = [pointsFor(pull(interp)), f32(i32(pull(envbufnum)))];
      if (grains.countIn(channel) + 1 < POOL_SIZE && isWindow(window)) {
        grains.add({ window, length, channel, gain: 1, nextGain: 0 }, { position, rate, points, source: channel });
      }
      // Without a valid interval scsynth never starts another grain. This tries again after the grain's length.
      const interval = i32(length / density);
      return interval > 0 ? interval : max(1, i32(length));
    };

    onBlock(() => {
      if (isPaused()) return setDone();
      for (let channel: i32 = 0; channel < unit.outputs; channel++) {
        let wait: i32 = waits[channel];
        if (wait >= unit.blockSize) wait -= unit.blockSize;
        else {
          eachSample(() => {
            if (wait === 0) wait = start(bufferAt(bufnum), channel);
            wait--;
          });
        }
        waits[channel] = wait;
      }
    });
    return grains.sample;
  },
});
