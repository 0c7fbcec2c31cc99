import type { SoundShape } from '../core/platform.ts';

export type { SoundReader, SoundShape, SoundWriter } from '../core/platform.ts';

export type SampleFormat = 'uint8' | 'int8' | 'int16' | 'int24' | 'int32' | 'float' | 'double' | 'mulaw' | 'alaw';

export const MAX_CHANNELS = 1024;

/** Refuses a channel count or rate that no real file has. */
export function checkShape({ channels, sampleRate }: SoundShape): void {
  if (!Number.isInteger(channels) || channels < 1 || channels > MAX_CHANNELS) {
    throw new Error(`a sound file has 1 to ${MAX_CHANNELS} channels, not ${channels}`);
  }
  if (!(sampleRate >= 1 && sampleRate < 2 ** 31)) throw new Error(`${sampleRate} is not a valid sample rate`);
}

/** A hash in the making. */
export interface Digest {
  update(bytes: Uint8Array): void;
  digest(): Uint8Array;
}
