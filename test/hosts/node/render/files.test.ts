import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { DEFAULT_OPTIONS } from '../../../../src/core/engine/host.ts';
import { createSoundFile, openSoundFile } from '../../../../src/hosts/node/files/sound-files.ts';
import type { RenderOptions } from '../../../../src/hosts/node/render/options.ts';
import { renderScore } from '../../../../src/hosts/node/render/render.ts';
import { ScoreReader } from '../../../../src/library/render/score-reader.ts';
import { knobs } from '../../../core/commands/defs.ts';
import { bundle, encode, score, sized } from '../../../support/packets.ts';
import { defFile, renderInMemory } from '../../../support/rig.ts';

const folder = mkdtempSync(path.join(tmpdir(), 'tssynth-render-'));
const [scorePath, inputPath, outputPath] = ['score.osc', 'in.wav', 'out.wav'].map((name) => path.join(folder, name));
afterAll(() => rmSync(folder, { recursive: true }));

function render(bytes: Uint8Array, overrides: Partial<RenderOptions> = {}) {
  writeFileSync(scorePath, bytes);
  rmSync(outputPath, { force: true });
  return renderScore({
    engine: { ...DEFAULT_OPTIONS, outputs: 2 },
    scorePath,
    inputPath: undefined,
    outputPath,
    headerFormat: 'WAV',
    sampleFormat: 'float',
    loadDefs: false,
    restrictedPath: undefined,
    log: () => {},
    ...overrides,
  });
}

async function readOutput() {
  const reader = await openSoundFile(outputPath);
  const samples = new Float32Array(reader.frames * reader.channels);
  await reader.read(samples);
  reader.close();
  return { frames: reader.frames, samples };
}

/** Two bundles of 32 bytes each, with their sizes. The second falls in block 375. */
const GOOD = score([
  [0, [0]],
  [0.5, [0]],
]);

describe('a damaged score', () => {
  test.each([
    ['cut short', score([[1, [0]]]).subarray(0, -3), /byte 64, after the bundle for 0.5 s: it is cut short, 3 bytes/],
    [
      'out of order',
      score([[0.25, [0]]]),
      /byte 64, after the bundle for 0.5 s: the bundle for 0.25 s is out of order/,
    ],
    ['a bare message', sized(encode(['/status'])), /byte 64.*not a bundle/],
    ['a bundle that does not add up', sized(bundle(1, [0, 1]).subarray(0, -4)), /byte 64.*claims 12 bytes/],
    ['text', Buffer.from('[0.0, [\\s_new]]'), /byte 64.*is this a binary OSC score/],
  ])('(%s) is refused with the place, and what came before is a valid file', async (_, tail, message) => {
    await expect(render(Buffer.concat([GOOD, tail]))).rejects.toThrow(message);
    expect((await readOutput()).frames).toBe(375 * 64);
  });

  test('with an unknown command names its time, and goes on', async () => {
    const { log, frames } = await renderInMemory([
      [0.25, ['/s_nwe']],
      [1, [0]],
    ]);
    expect(log).toEqual(['FAILURE IN SERVER: /s_nwe Command not found (at 0.25 s)']);
    expect(frames).toBe(48064);
  });

  test('with a line end after it only warns', async () => {
    const { log } = await renderInMemory(Buffer.concat([GOOD, Buffer.from('\r\n')]));
    expect(log).toEqual([expect.stringMatching(/^WARNING: score, byte 64.*2 stray bytes/)]);
  });
});

test('no output is created for a score that is missing or empty, or over the score', async () => {
  await expect(render(GOOD, { scorePath: path.join(folder, 'absent') })).rejects.toThrow(/absent.*no such file/);
  await expect(render(new Uint8Array(0))).rejects.toThrow('the score is empty');
  expect(existsSync(outputPath)).toBe(false);
  await expect(render(GOOD, { outputPath: scorePath })).rejects.toThrow('would overwrite');
  expect(readFileSync(scorePath)).toEqual(GOOD);
});

test('a score may arrive a byte at a time', async () => {
  const reader = new ScoreReader(
    Array.from(GOOD, (byte) => Uint8Array.of(byte)),
    () => {},
  );
  const times = [];
  while (await reader.read()) times.push(reader.time / 2 ** 32);
  expect(times).toEqual([0, 0.5]);
});

test('a render that is stopped leaves a valid file', async () => {
  const stop = new AbortController();
  const events = score([
    [1, ['/logged']],
    [3600, [0]],
  ]);
  await expect(render(events, { signal: stop.signal, log: () => stop.abort(new Error('stopped')) })).rejects.toThrow(
    'stopped',
  );
  const { frames } = await readOutput();
  expect(frames).toBeGreaterThan(48000);
  expect(frames).toBeLessThan(5 * 48000);
});

test('an input file feeds the input buses, and is followed by silence', async () => {
  const frames = 70_001;
  const writer = await createSoundFile(inputPath, {
    header: 'WAV',
    sampleFormat: 'float',
    channels: 3,
    sampleRate: 48000,
  });
  writer.write(Float32Array.from({ length: 3 * frames }, (_, index) => index + 1));
  writer.close();
  const through = defFile('through', (graph) => {
    graph.add('Out', 'ar', [0, ...graph.add('In', 'ar', [3], { outputs: 2 })], { outputs: 0 });
  });
  await render(
    score([
      [0, ['/d_recv', through], ['/s_new', 'through', 1]],
      [3, [0]],
    ]),
    { inputPath },
  );
  const expected = (index: number) => (index < 2 * frames ? 3 * (index >> 1) + (index & 1) + 2 : 0);
  const { samples } = await readOutput();
  expect(samples).toHaveLength(2 * 144_064);
  expect(samples.findIndex((sample, index) => sample !== expected(index))).toBe(-1);
});

test('bundles inside a score bundle or a completion message go by their own times', async () => {
  const { log } = await renderInMemory([
    [
      0.25,
      bundle(0.75, ['/fourth']),
      bundle(null, ['/second']),
      ['/d_recv', knobs(), bundle(0.875, ['/fifth'])],
      ['/first'],
    ],
    [0.5, ['/third']],
    [1, ['/error', -1], ['/d_recv', knobs()], ['/n_free', 9]],
  ]);
  expect(log.map((line) => line.replace(/.*(\/\w+).*\(at (.*)\)/, '$1 $2'))).toEqual([
    '/first 0.25 s',
    '/second 0.25 s',
    '/third 0.5 s',
    '/fourth 0.75 s',
    '/fifth 0.875 s',
  ]);
});
