// Writes SOUL patches to scratch folders, plays them, and measures what they give.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, onTestFinished } from 'vitest';
import type { PieceRequest } from '../../../src/core/pieces/piece.ts';
import { filesWithin } from '../../../src/hosts/node/files/text-files.ts';
import { readSoulPatch } from '../../../src/languages/soul/front-end.ts';
import { hear } from '../../support/pieces.ts';
import { Rig, type RigOptions } from '../../support/rig.ts';

export const RATE = 48000;

/** A patch named `patch`, in a folder that lasts as long as the test. */
export function writePatch(source: string, fields: object = {}) {
  const folder = mkdtempSync(path.join(tmpdir(), 'tssynth-soul-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const save = (name: string, content: string | Uint8Array) => {
    const file = path.join(folder, name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, content);
    return file;
  };
  const describe = (more: object) =>
    save('main.soulpatch', JSON.stringify({ soulPatchV1: { name: 'patch', source: 'main.soul', ...more } }, null, 1));
  return { folder, save, describe, source: save('main.soul', source), manifest: describe(fields) };
}

export const openPatch = async (manifest: string, request: Partial<PieceRequest> = {}) =>
  readSoulPatch(manifest, { files: filesWithin({}), sampleRate: RATE, blockSize: 64, ...request });

export async function playPatch(manifest: string, request: Partial<PieceRequest>) {
  const { channels, log } = await hear(await openPatch(manifest, request), request);
  expect(log).toEqual([]);
  return channels;
}

/** An engine with the patch loaded. */
export async function rigWith(manifest: string, options: RigOptions = {}) {
  const rig = new Rig(options);
  rig.send(['/d_load', manifest]);
  // An engine that watches files always has another job.
  while (rig.engine.tasks.queued) await rig.finishJobs(1);
  rig.run();
  expect(rig.replies()).toEqual([['/done', 's', '/d_load']]);
  return rig;
}

/** The Fourier transform at one frequency, as a real and an imaginary part. */
export function transformAt(samples: ArrayLike<number>, hertz: number, rate = RATE) {
  let [re, im] = [0, 0];
  for (let frame = 0; frame < samples.length; frame++) {
    re += samples[frame] * Math.cos((2 * Math.PI * hertz * frame) / rate);
    im -= samples[frame] * Math.sin((2 * Math.PI * hertz * frame) / rate);
  }
  return [re, im];
}

/** The amplitude of a steady partial. */
export function amplitudeAt(samples: Float32Array, hertz: number, rate = RATE) {
  const windowed = samples.map((sample, frame) => sample * (1 - Math.cos((2 * Math.PI * frame) / samples.length)));
  return (2 * Math.hypot(...transformAt(windowed, hertz, rate))) / samples.length;
}

export const largestStep = (samples: Float32Array) =>
  samples.reduce((most, sample, frame) => Math.max(most, Math.abs(sample - (samples[frame - 1] ?? sample))), 0);
