import { CHANNELS, rule, SAMPLE_RATE } from '../../../../library/checks.ts';
import type { SoundReader } from '../../../../soundfile/types.ts';
import type { Sound } from './types.ts';

export const SOUND = rule('a whole sampleRate and channelData, a list of Float32Arrays of one length', (value) => {
  const { sampleRate, channelData } = (value ?? {}) as Sound;
  return (
    SAMPLE_RATE.accepts(sampleRate) &&
    Array.isArray(channelData) &&
    CHANNELS.accepts(channelData.length) &&
    channelData.every((data) => data instanceof Float32Array && data.length === channelData[0].length)
  );
});

export type SoundInput = Omit<SoundReader, 'seek'>;

/** Reads samples in memory as if they were a file. */
export function readerOf({ sampleRate, channelData }: Sound): SoundInput {
  const [channels, frames] = [channelData.length, channelData[0].length];
  let position = 0;
  return {
    sampleRate,
    channels,
    frames,
    async read(target) {
      const count = Math.min(Math.floor(target.length / channels), frames - position);
      for (const [channel, data] of channelData.entries()) {
        for (let frame = 0; frame < count; frame++) target[frame * channels + channel] = data[position + frame];
      }
      position += count;
      return count;
    },
    close() {},
  };
}
