import type { SoundReader } from '../../soundfile/types.ts';
import type { Sound } from '../sound.ts';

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
