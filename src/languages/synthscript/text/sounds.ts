// Reads the sound files that arrays name.

import type { Files } from '../../../core/pieces/piece.ts';
import { memorySource } from '../../../soundfile/bytes.ts';
import { openSound } from '../../../soundfile/open.ts';
import { SCRIPT_LIMITS } from '../limits.ts';
import type { Problems } from '../problems.ts';
import { readBeside } from './disk.ts';
import { waveInCollection } from './dls.ts';
import type { SoundReference } from './syntax.ts';

export interface Sound {
  readonly samples: Float32Array;
  readonly sampleRate: number;
}

const FRAMES_IN_ONE_READ = 1 << 12;

/** Kept with the syntax, which a live server holds on to for later texts. */
const loaded = new WeakMap<SoundReference, Sound>();

export const soundOf = (reference: SoundReference): Sound => loaded.get(reference) as Sound;

/** Several channels give their mean. */
async function decodeMono(bytes: Uint8Array): Promise<Sound> {
  const reader = await openSound(memorySource(bytes));
  try {
    const { frames, channels, sampleRate } = reader;
    if (frames > SCRIPT_LIMITS.samples) throw new Error(`it has over ${SCRIPT_LIMITS.samples} frames`);
    const [samples, chunk] = [new Float32Array(frames), new Float32Array(FRAMES_IN_ONE_READ * channels)];
    let done = 0;
    for (let count = await reader.read(chunk); count > 0 && done < frames; count = await reader.read(chunk)) {
      for (let at = 0; at < count * channels; at++) {
        if (Number.isFinite(chunk[at])) samples[done + Math.floor(at / channels)] += chunk[at] / channels;
      }
      done += count;
    }
    return { samples: samples.subarray(0, done), sampleRate };
  } finally {
    reader.close();
  }
}

async function readSound({ at, wave }: SoundReference, files: Files): Promise<Sound> {
  const { file, bytes } = readBeside(at.source, at.text, files);
  try {
    return await decodeMono(wave ? waveInCollection(bytes, wave) : bytes);
  } catch (error) {
    throw new Error(`'${file}' gives no sound: ${(error as Error).message}`);
  }
}

export async function loadSounds(
  references: readonly SoundReference[],
  files: Files,
  problems: Problems,
): Promise<void> {
  const known = new Map<string, Sound>();
  let samples = 0;
  for (const reference of references) {
    const { at, wave } = reference;
    const key = JSON.stringify([at.source.folder, at.text, wave]);
    try {
      const sound = known.get(key) ?? (await readSound(reference, files));
      known.set(key, sound);
      loaded.set(reference, sound);
      samples += sound.samples.length;
    } catch (error) {
      problems.error(at, (error as Error).message);
    }
    if (samples > SCRIPT_LIMITS.samplesInText) {
      problems.abort(at, `the sound files have over ${SCRIPT_LIMITS.samplesInText} samples in all`);
    }
  }
}
