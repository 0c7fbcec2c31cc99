import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { memorySource } from '../../src/soundfile/bytes.ts';
import { openSound } from '../../src/soundfile/open.ts';

/** 5000 stereo frames at 22050 Hz. The fixtures are this, saved as 16-bit WAV and encoded by sndfile-convert. */
export const TONES = Float32Array.from({ length: 10_000 }, (_, i) => 0.5 * Math.sin(0.05 * (1 + (i % 2)) * (i >> 1)));

const FOLDER = path.join(import.meta.dirname, 'fixtures');

export const fixture = (extension: string) => readFileSync(path.join(FOLDER, `tones.${extension}`));

/** The path of its first 1000 frames at 8000 Hz, in a rarer format. A mono one has the left channel. */
export const shortFixture = (name: string) => path.join(FOLDER, `short-${name}`);

export const allFixtures = () => readdirSync(FOLDER).map((name) => readFileSync(path.join(FOLDER, name)));

/** Decodes a file in memory, up to a million samples of it. */
export async function decodeBytes(bytes: Uint8Array) {
  const reader = await openSound(memorySource(bytes));
  const { channels, sampleRate, frames } = reader;
  const samples = new Float32Array(Math.min(frames * channels, 1e6));
  await reader.read(samples);
  return { channels, sampleRate, frames, samples };
}
