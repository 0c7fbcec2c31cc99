export type SampleFormat = 'uint8' | 'int8' | 'int16' | 'int24' | 'int32' | 'float' | 'double' | 'mulaw' | 'alaw';

export interface SoundShape {
  readonly channels: number;
  readonly sampleRate: number;
}

/** A sound file that is open for reading. Samples are interleaved. */
export interface SoundReader extends SoundShape {
  readonly frames: number;
  /** Fills `target` with whole frames and returns how many. It falls short only at the end of the file. */
  read(target: Float32Array): Promise<number>;
  /** Sets the frame that the next read starts at, within 0 and `frames`. */
  seek(frame: number): void;
  close(): void;
}

/** A sound file that is open for writing. Samples are interleaved. */
export interface SoundWriter {
  /** Appends whole frames. Each call reaches the disk and leaves a valid file, so pass thousands at a time. */
  write(samples: Float32Array): void;
  /** Safe to call again, and after a write has failed. */
  close(): void;
}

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
