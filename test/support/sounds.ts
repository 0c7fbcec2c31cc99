// Sound files for tests.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';
import { createSoundFile, openSoundFile } from '../../src/hosts/node/files/sound-files.ts';
import type { SoundFileOptions } from '../../src/soundfile/index.ts';

const ALL = ['int8', 'int16', 'int24', 'int32', 'float', 'double', 'mulaw', 'alaw'];
const UNSIGNED = ['uint8', ...ALL.slice(1)];

/** Each header that can be read back, with each sample format that it holds. */
export const FORMATS = Object.entries({
  wav: UNSIGNED,
  wavex: UNSIGNED,
  rf64: UNSIGNED,
  w64: UNSIGNED,
  aiff: ['uint8', ...ALL],
  next: ALL,
  caf: ALL,
  ircam: ['int16', 'int32', 'float', 'mulaw', 'alaw'],
  flac: ['int8', 'int16', 'int24'],
}).flatMap(([header, formats]) => formats.map((sampleFormat) => ({ header, sampleFormat })));

/** Gives paths in a folder that is removed after the file's tests. */
export function scratchPaths() {
  const folder = mkdtempSync(path.join(tmpdir(), 'tssynth-sound-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return (name = '') => path.join(folder, name);
}

export async function writeSound(file: string, samples: ArrayLike<number>, options: Partial<SoundFileOptions> = {}) {
  const defaults = { header: 'wav', sampleFormat: 'float', channels: 1, sampleRate: 48000 };
  const writer = await createSoundFile(file, { ...defaults, ...options });
  writer.write(Float32Array.from(samples));
  writer.close();
  return file;
}

export async function readSound(file: string) {
  const reader = await openSoundFile(file);
  try {
    const { channels, sampleRate, frames } = reader;
    const samples = new Float32Array(frames * channels);
    await reader.read(samples);
    return { channels, sampleRate, frames, samples };
  } finally {
    reader.close();
  }
}

/** Interleaved tones under a little noise that is the same on every run. */
export function testSignal(frames: number, channels: number, noise = 0.01) {
  let seed = 1;
  return Float32Array.from({ length: frames * channels }, (_, index) => {
    seed = (seed * 48271) % 0x7fffffff;
    const tone = Math.sin(0.02 * (1 + (index % channels)) * Math.floor(index / channels));
    return (0.95 - noise) * tone + noise * (seed / 0x40000000 - 1);
  });
}

/** Infinity if the lengths differ, and NaN if a sample is. Quicker than `toEqual` on long sounds. */
export function largestDifference(a: ArrayLike<number>, b: ArrayLike<number>) {
  let largest = a.length === b.length ? 0 : Infinity;
  for (let i = 0; i < Math.min(a.length, b.length); i++) largest = Math.max(largest, Math.abs(a[i] - b[i]));
  return largest;
}
