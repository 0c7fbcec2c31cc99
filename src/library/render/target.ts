// Where a render's samples go.
import type { Sound } from '../sound.ts';
import type { Output } from './performance.ts';

/** What is known of a render before it starts. */
export interface Plan {
  readonly sampleRate: number;
  readonly channels: number;
  readonly frames: number;
  /** The files that it reads. */
  readonly paths: readonly string[];
}

export interface Target<Result> extends Output {
  /** Also called if the render fails. */
  close(): Result;
}

/** 4 GiB, which is three hours of stereo. The system may promise more memory than it has. */
const MOST_SAMPLES = 2 ** 30;

/** `remedy` is for a sound that is too long. */
export function toMemory({ sampleRate, channels, frames }: Plan, remedy: string): Target<Sound> {
  if (frames * channels > MOST_SAMPLES) {
    throw new RangeError(`${frames * channels} samples are too many to hold in memory; ${remedy}`);
  }
  const channelData = Array.from({ length: channels }, () => new Float32Array(frames));
  let written = 0;
  return {
    write(samples) {
      const count = samples.length / channels;
      for (const [channel, data] of channelData.entries()) {
        for (let frame = 0; frame < count; frame++) data[written + frame] = samples[frame * channels + channel];
      }
      written += count;
    },
    close: () => ({ sampleRate, channelData }),
  };
}
