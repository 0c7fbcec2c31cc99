'use dsp';

// A bus is never cleared. Its stamp tells the block in which it was last written: an older one counts as silence.
import { audioStamps, blockCount, busChecker, busToWrite, firstBus } from '../../../core/dsp/buses.ts';
import {
  afterBlock,
  eachSample,
  type Flag,
  type Floats,
  type f32,
  floats,
  i32,
  isAudio,
  onFree,
  perBlock,
  type Sample,
  type Signal,
  samplesOf,
  server,
  signals,
  synthField,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { SynthField } from '../../../core/memory/layout.ts';
import { audioTarget, controlBuses, controlStamps } from '../../parts/buses.ts';
import { flushDenormal } from '../../parts/decay.ts';
import { lerp } from '../../parts/math.ts';
import { hasChanged, ramped } from '../../parts/ramps.ts';
import { busCount } from './inputs.ts';

const added = (held: f32, x: f32): f32 => held + x;
const replaced = (_held: f32, x: f32): f32 => x;

/** Stamps a bus, and tells whether it already holds this block's sound. */
function claim(bus: i32): boolean {
  const stamps = unit.isAudio ? audioStamps() : controlStamps();
  const isFresh = stamps[bus] === blockCount();
  stamps[bus] = blockCount();
  return isFresh;
}

const samplesOfBus = (bus: i32): Floats => (unit.isAudio ? busToWrite(bus) : controlBuses().part(bus, 1));

/** Writes `mix` of each channel and what its bus holds. While `isIdle`, the buses stay untouched. */
function writer(
  bus: Signal,
  channels: readonly Signal[],
  mix: (held: f32, x: f32) => f32,
  isIdle: Flag = false,
): Sample {
  if (movesInBlock(bus)) return scatterer(bus, channels, mix);
  const first = firstBus(bus, channels.length, busCount());
  const targets = channels.map((_, channel) =>
    perBlock(() => {
      const index = isIdle ? -1 : first + channel;
      return { samples: samplesOfBus(index), isFresh: claim(index) };
    }),
  );
  return () => {
    targets.forEach(({ samples, isFresh }, channel) => {
      const before = samples[unit.sampleIndex];
      const mixed = mix(isFresh ? before : 0, channels[channel]);
      // A control bus keeps its value, and so can close a loop.
      samples[unit.sampleIndex] = unit.isAudio ? mixed : flushDenormal(mixed);
    });
  };
}

/** In a def with a clock of its own, a bus index that moves comes with a value for each sample. */
const movesInBlock = (bus: Signal): boolean => unit.isBridged && unit.isAudio && isAudio(bus);

/** A writer for such a bus. It clears a stale one, as it may write only a part of it. */
function scatterer(bus: Signal, channels: readonly Signal[], mix: (held: f32, x: f32) => f32): Sample {
  const check = busChecker(channels.length, busCount());
  return () => {
    const first = check(samplesOf(bus)[unit.sampleIndex]);
    channels.forEach((x, channel) => {
      const samples = busToWrite(first + channel);
      if (!claim(first + channel)) for (let at: i32 = 0; at < unit.blockSize; at++) samples[at] = 0;
      samples[unit.sampleIndex] = mix(samples[unit.sampleIndex], x);
    });
  };
}

function output(bus: Signal, channels: readonly Signal[], replaces: boolean): Sample {
  if (!unit.isAudio || movesInBlock(bus)) return writer(bus, channels, replaces ? replaced : added);
  const first = firstBus(bus, channels.length, busCount());
  const targets = channels.map((_, channel) => perBlock(() => audioTarget(first + channel, replaces)));
  return () => {
    targets.forEach(({ held, samples }, channel) => {
      samples[unit.sampleIndex] = replaces ? channels[channel] : held[unit.sampleIndex] + channels[channel];
    });
  };
}

/** Adds to the buses. */
export const Out = ugen({
  inputs: { bus: 0, channels: signals },
  outputs: 0,
  first: 'none',
  crossing: { mix: added },
  setup: ({ bus, channels }) => output(bus, channels, false),
});

export const ReplaceOut = ugen({
  inputs: { bus: 0, channels: signals },
  outputs: 0,
  first: 'none',
  crossing: { mix: replaced },
  setup: ({ bus, channels }) => output(bus, channels, true),
});

/** Crossfades from what the buses hold to the input. */
export const XOut = ugen({
  inputs: { bus: 0, xfade: 0, channels: signals },
  outputs: 0,
  first: 'none',
  crossing: { mix: lerp },
  setup({ bus, xfade, channels }) {
    if (!unit.isAudio) return writer(bus, channels, (held, x) => lerp(held, x, xfade));
    if (unit.isBridged && isAudio(xfade)) {
      // It comes as a line through each of the def's own blocks.
      const shares = samplesOf(xfade);
      const isDry = perBlock(() => shares[0] === 0 && shares[unit.blockSize - 1] === 0);
      const mix = (held: f32, x: f32): f32 =>
        shares[unit.sampleIndex] === 1 ? x : lerp(held, x, shares[unit.sampleIndex]);
      return writer(bus, channels, mix, isDry);
    }
    const isMoving = hasChanged(xfade);
    const [isDry, isWet] = [0, 1].map((end) => perBlock(() => !isMoving && xfade === end));
    const share = ramped(xfade);
    return writer(bus, channels, (held, x) => (isWet ? x : lerp(held, x, share)), isDry);
  },
});

/** Only a server inside the client's process has shared controls. Any other drops what is written to them. */
export const SharedOut = ugen({
  rates: ['kr'],
  inputs: { bus: 0, channels: signals },
  outputs: 0,
  setup(): void {},
});

const sampleOffset = synthField(i32, SynthField.sampleOffset);

/** Out, delayed by the part of a block by which the synth's bundle was due after the block's start. */
export const OffsetOut = ugen({
  rates: ['ar'],
  inputs: { bus: 0, channels: signals },
  outputs: 0,
  first: 'none',
  crossing: { mix: added },
  setup({ bus, channels }) {
    const { blockSize } = server;
    const first = firstBus(bus, channels.length, server.config.audioBuses);
    // Each block is written at the offset, so that the delayed block lies at the start and its overhang follows.
    const lines = channels.map(() => floats(2 * blockSize));
    const flush = (): void => {
      const buses = lines.map((_, channel) => audioTarget(first + channel, false));
      const halves = lines.map((line) => [0, blockSize].map((start) => line.window(start, blockSize)));
      eachSample(() => {
        buses.forEach(({ held, samples }, channel) => {
          const [delayed, overhang] = halves[channel];
          samples[unit.sampleIndex] = held[unit.sampleIndex] + delayed[unit.sampleIndex];
          delayed[unit.sampleIndex] = overhang[unit.sampleIndex];
        });
      });
    };
    const targets = lines.map((line) => perBlock(() => line.window(sampleOffset.value, blockSize)));
    afterBlock(flush);
    onFree(() => {
      if (sampleOffset.value !== 0) flush();
    });
    return () => {
      targets.forEach((target, channel) => {
        target[unit.sampleIndex] = channels[channel];
      });
    };
  },
});
