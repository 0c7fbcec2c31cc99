'use dsp';

// Reading buses. An audio bus that was not written in this block counts as silence; a control bus keeps its value.
import { ageOf, blockCount, busToRead, firstBus } from '../../../core/dsp/buses.ts';
import {
  type Floats,
  type f32,
  firstSample,
  type i32,
  perBlock,
  type Signal,
  server,
  times,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { controlBuses, controlStamps } from '../../parts/buses.ts';
import { decayPerSample, flushDenormal } from '../../parts/decay.ts';
import { flush } from '../../parts/math.ts';
import { hasChanged } from '../../parts/ramps.ts';

export const busCount = (): number => (unit.isAudio ? server.config.audioBuses : server.config.controlBuses);

export const In = ugen({
  inputs: { bus: 0 },
  outputs: 'any',
  crossing: { isAudioOnly: true, hearsOwnSynth: true },
  setup({ bus }) {
    const first = firstBus(bus, unit.outputs, busCount());
    if (!unit.isAudio) return () => times(unit.outputs, (channel) => controlBuses()[first + channel]);
    const buses = times(unit.outputs, (channel) =>
      perBlock(() => busToRead(first + channel, ageOf(first + channel) === 0)),
    );
    return () => buses.map((samples) => samples[unit.sampleIndex]);
  },
});

export interface FeedbackReader {
  /** The bus's samples from this block, or else from the one before, unless those were heard then. A negative bus is none. */
  read(bus: i32): Floats;
  forget(): void;
}

function feedbackReader(): FeedbackReader {
  let wasCurrent = false;
  return {
    read(bus: i32): Floats {
      const age = ageOf(bus);
      const isNew = age === 0 || (age === 1 && !wasCurrent);
      if (bus >= 0) wasCurrent = age === 0;
      return busToRead(bus, isNew);
    },
    forget(): void {
      wasCurrent = false;
    },
  };
}

/** One for each channel. Before 3.14, they share the memory of what was heard. Make them in `setup`. */
export function feedbackReaders(): FeedbackReader[] {
  if (server.follows('3.14')) return times(unit.outputs, feedbackReader);
  const shared = feedbackReader();
  return times(unit.outputs, () => shared);
}

/** Also hears what nodes that run later wrote in the block before. */
export const InFeedback = ugen({
  rates: ['ar'],
  inputs: { bus: 0 },
  outputs: 'any',
  crossing: { hearsOwnSynth: true },
  setup({ bus }) {
    const first = firstBus(bus, unit.outputs, server.config.audioBuses);
    const isOtherBus = hasChanged(bus);
    const readers = feedbackReaders();
    const buses = perBlock(() => {
      if (isOtherBus) for (const reader of readers) reader.forget();
      return times(unit.outputs, (channel) => readers[channel].read(first + channel));
    });
    return () => times(unit.outputs, (channel) => flushDenormal(buses[channel][unit.sampleIndex]));
  },
});

/** A control bus's value in the blocks in which it is written, and zero in the others. */
export const InTrig = ugen({
  rates: ['kr'],
  inputs: { bus: 0 },
  outputs: 'any',
  crossing: { isPulse: true },
  setup({ bus }) {
    const first = firstBus(bus, unit.outputs, server.config.controlBuses);
    const read = (index: i32): f32 => (controlStamps()[index] === blockCount() ? controlBuses()[index] : 0);
    return () => times(unit.outputs, (channel) => read(first + channel));
  },
});

/** Makes a one-pole smoother, which closes all but 60 dB of a gap in `seconds`. Make it in `setup`. */
export function smoother(initial: f32, seconds: Signal): (target: f32) => f32 {
  const feedback: f32 = decayPerSample(seconds);
  let level: f32 = initial;
  return (target: f32): f32 => {
    level = flush(target + feedback * (level - target));
    return level;
  };
}

export const LagIn = ugen({
  rates: ['kr'],
  inputs: { bus: 0, lag: 0.1 },
  outputs: 'any',
  crossing: {},
  setup({ bus, lag }) {
    const first = firstBus(bus, unit.outputs, server.config.controlBuses);
    const read = (channel: number): f32 => controlBuses()[first + channel];
    const smoothers = times(unit.outputs, (channel) => smoother(read(channel), lag));
    firstSample(...times(unit.outputs, read));
    return () => smoothers.map((smooth, channel) => smooth(read(channel)));
  },
});

/** Only a server inside the client's process has shared controls. In any other they read as zero. */
export const SharedIn = ugen({
  rates: ['kr'],
  inputs: { bus: 0 },
  outputs: 'any',
  setup: () => () => 0,
});
