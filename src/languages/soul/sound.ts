// The sound that an external can hold: read from a file, or made from its annotations.
import { memorySource } from '../../soundfile/bytes.ts';
import { openSound } from '../../soundfile/open.ts';

/** 256 MiB of floats. */
export const MAX_SAMPLES = 1 << 26;

export interface Sound {
  /** Interleaved. */
  readonly samples: Float32Array;
  readonly channels: number;
  readonly sampleRate: number;
}

function newSamples(count: number): Float32Array {
  if (count > MAX_SAMPLES) throw new Error(`it would have ${count} samples, and the limit is ${MAX_SAMPLES}`);
  return new Float32Array(count);
}

export async function decodeSound(bytes: Uint8Array): Promise<Sound> {
  const reader = await openSound(memorySource(bytes));
  try {
    const { frames, channels, sampleRate } = reader;
    const samples = newSamples(frames * channels);
    return { samples: samples.subarray(0, channels * (await reader.read(samples))), channels, sampleRate };
  } finally {
    reader.close();
  }
}

function remix(
  { samples, channels, sampleRate }: Sound,
  count: number,
  at: (first: number, to: number) => number,
): Sound {
  const mixed = newSamples((samples.length / channels) * count);
  for (let index = 0; index < mixed.length; index++) {
    mixed[index] = at(Math.floor(index / count) * channels, index % count);
  }
  return { samples: mixed, channels: count, sampleRate };
}

export function channelOf(sound: Sound, channel: number): Sound {
  if (!Number.isInteger(channel) || channel < 0 || channel >= sound.channels) {
    throw new Error(`it has no channel ${channel}; its channels are 0 to ${sound.channels - 1}`);
  }
  return remix(sound, 1, (first) => sound.samples[first + channel]);
}

/** One channel is the mean of all, or goes to all. Otherwise channels are dropped, or silent ones added. */
export function withChannels(sound: Sound, count: number): Sound {
  const { samples, channels } = sound;
  if (count === channels) return sound;
  if (channels === 1) return remix(sound, count, (first) => samples[first]);
  if (count > 1) return remix(sound, count, (first, to) => (to < channels ? samples[first + to] : 0));
  return remix(sound, 1, (first) => {
    let sum = 0;
    for (let from = 0; from < channels; from++) sum += samples[first + from];
    return sum / channels;
  });
}

/** The windowed sinc reaches this many zero crossings to each side, and is tabled in this many steps for each. */
const CROSSINGS = 32;
const STEPS = 512;

/** One side of a sinc under a Blackman window. */
function sincTable(): Float64Array {
  return Float64Array.from({ length: CROSSINGS * STEPS + 2 }, (_, index) => {
    const angle = (Math.PI * index) / STEPS;
    const window = 0.42 + 0.5 * Math.cos(angle / CROSSINGS) + 0.08 * Math.cos((2 * angle) / CROSSINGS);
    return index === 0 ? 1 : (window * Math.sin(angle)) / angle;
  });
}

export function resample(sound: Sound, sampleRate: number): Sound {
  if (!(sampleRate >= 1 && sampleRate < 2 ** 31)) throw new Error(`${sampleRate} is not a sample rate`);
  if (sampleRate === sound.sampleRate) return sound;
  const { samples, channels } = sound;
  const frames = samples.length / channels;
  const stride = sound.sampleRate / sampleRate;
  const bandwidth = Math.min(1, 1 / stride);
  const reach = CROSSINGS / bandwidth;
  const sinc = sincTable();
  const result = newSamples(Math.round(frames / stride) * channels);
  for (let index = 0; index < result.length; index++) {
    const centre = Math.floor(index / channels) * stride;
    const last = Math.min(frames - 1, centre + reach);
    let sum = 0;
    for (let frame = Math.max(0, Math.ceil(centre - reach)); frame <= last; frame++) {
      const distance = Math.abs(frame - centre) * bandwidth * STEPS;
      const step = Math.floor(distance);
      const weight = sinc[step] + (distance - step) * (sinc[step + 1] - sinc[step]);
      sum += weight * samples[frame * channels + (index % channels)];
    }
    result[index] = sum * bandwidth;
  }
  return { samples: result, channels, sampleRate };
}

type Shape = (phase: number, step: number) => number;

/** Its jump is rounded off over a frame on each side, which lessens aliasing. */
const sawtooth: Shape = (phase, step) => {
  const [after, before] = [Math.max(0, 1 - phase / step), Math.max(0, 1 - (1 - phase) / step)];
  return 2 * phase - 1 + after ** 2 - before ** 2;
};
const sine: Shape = (phase) => Math.sin(2 * Math.PI * phase);
const square: Shape = (phase, step) => sawtooth(phase, step) - sawtooth((phase + 0.5) % 1, step);
const triangle: Shape = (phase) => Math.abs(4 * phase - 2) - 1;

/** By the annotation that asks for it. */
export const WAVES: Readonly<Record<string, Shape>> = {
  sinewave: sine,
  sine,
  sawtooth,
  saw: sawtooth,
  squarewave: square,
  square,
  triangle,
};

export function generateWave(shape: Shape, frequency: number, sampleRate: number, frames: number): Sound {
  const step = frequency / sampleRate;
  return { samples: newSamples(frames).map((_, frame) => shape((frame * step) % 1, step)), channels: 1, sampleRate };
}
