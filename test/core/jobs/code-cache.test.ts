import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { catalogueOf } from '../../../src/core/catalogue.ts';
import { DEFAULT_OPTIONS } from '../../../src/core/engine/host.ts';
import { compileDef } from '../../../src/core/jobs/compile.ts';
import { readSynthDefs } from '../../../src/core/synthdef/read.ts';
import { DiskCache } from '../../../src/hosts/node/code-cache.ts';
import { jobContext } from '../../../src/hosts/node/job-platform.ts';
import { superCollider } from '../../../src/plugins.ts';
import { score } from '../../support/packets.ts';
import { defFile } from '../../support/rig.ts';

let folder: string;
beforeEach(() => {
  folder = mkdtempSync(path.join(tmpdir(), 'tssynth-cache-'));
});
afterEach(() => rmSync(folder, { recursive: true }));

const tone = (freq: number) =>
  readSynthDefs(
    defFile('tone', (g) => g.add('Out', 'ar', [0, ...g.add('SinOsc', 'ar', [freq, 0])], { outputs: 0 })),
  )[0];
const entries = (where = folder) => readdirSync(where).map((name) => path.join(where, name));
const identities = (where = folder, named = /./) =>
  entries(where)
    .filter((file) => named.test(path.basename(file)))
    .map((file) => statSync(file).ino);

const DAMAGES: [string, (bytes: Buffer) => Uint8Array][] = [
  ['zeros', (bytes) => Buffer.from(bytes).fill(0, bytes.length >> 1)],
  ['a cut', (bytes) => bytes.subarray(0, bytes.length >> 1)],
  ['garbage', (bytes) => bytes.map((_, at) => 157 * at)],
  ['nothing left', () => new Uint8Array()],
  ['a wrong bit', (bytes) => bytes.map((byte, at) => (at === bytes.length >> 1 ? byte ^ 1 : byte))],
];

test('a second render takes its code from the cache, or mends what is damaged there, and gives the same file', () => {
  const cache = path.join(folder, 'cache');
  // It calls kernels, reads a table and has constants.
  const def = defFile('tune', (g) => {
    const [level] = g.add('EnvGen', 'kr', [1, 1, 0, 1, 0, 0, 1, -99, -99, 7, 0.05, 1, 0]);
    const [freq] = g.add('Select', 'kr', [level, 200, 300, 400, 500, 600, 700]);
    g.add('Out', 'ar', [g.control('out', 0), ...g.add('SinOsc', 'ar', [freq, 0])], { outputs: 0 });
  });
  const input = score([
    [0, ['/d_recv', def], ['/s_new', 'tune', 1]],
    [0.1, ['/n_free', 1]],
  ]);
  const render = (name: string) => {
    const args = ['-o', '1', '-D', '0', '-N', '_', '_', path.join(folder, name), '48000', 'WAV', 'float'];
    execFileSync(process.execPath, ['bin/tssynth', ...args], { input, env: { ...process.env, TSSYNTH_CACHE: cache } });
    return { sound: readFileSync(path.join(folder, name)), files: identities(cache, /^\w+$/) };
  };
  const cold = render('cold.wav');
  // The def, the code that walks the tree, and the tables that the def reads.
  expect(cold.files.length).toBeGreaterThan(2);
  expect(new Set(cold.sound).size).toBeGreaterThan(200);
  expect(render('warm.wav')).toEqual(cold);

  const files = entries(cache).filter((file) => /^\w+$/.test(path.basename(file)));
  const whole = files.map((file) => readFileSync(file));
  for (const [index, file] of files.entries()) writeFileSync(file, DAMAGES[index % DAMAGES.length][1](whole[index]));
  expect(render('mended.wav').sound).toEqual(cold.sound);
  expect(files.map((file, index) => readFileSync(file).equals(whole[index]))).not.toContain(false);
});

/** As a new process would, whose UGens have this hash. */
async function compile(freq: number, { hash = 'a', config = DEFAULT_OPTIONS, where = folder, room = undefined } = {}) {
  const { platform, ...context } = jobContext(config, false, {});
  const catalogue = catalogueOf([{ ...superCollider, hash }]);
  await catalogue.ugens.all();
  const cache = new DiskCache(where, room);
  return compileDef(tone(freq), { ...context, catalogue, platform: { ...platform, cache } }, 'fused');
}

const contentsOf = ({ program, ...rest }) => ({
  ...rest,
  bytes: [program, ...program.tables].map(({ bytes }) => Buffer.from(bytes)),
});

test('an entry is for one def, one version of its UGens and one set of settings, and a table is kept once', async () => {
  const first = await compile(440);
  const written = identities();
  expect(written).toHaveLength(2);
  expect(contentsOf(await compile(440))).toEqual(contentsOf(first));
  expect(identities()).toEqual(written);
  await compile(440, { hash: 'b' });
  await compile(441);
  await compile(440, { config: { ...DEFAULT_OPTIONS, sampleRate: 44100 } });
  expect(entries()).toHaveLength(5);
});

test.each(DAMAGES)('a def or its table is compiled and written again after %s', async (_, damage) => {
  const first = await compile(440);
  for (const file of entries()) {
    const whole = readFileSync(file);
    writeFileSync(file, damage(whole));
    expect(contentsOf(await compile(440))).toEqual(contentsOf(first));
    expect(readFileSync(file).equals(whole)).toBe(true);
  }
});

test('a folder that cannot be made does no harm', async () => {
  writeFileSync(path.join(folder, 'file'), '');
  expect((await compile(440, { where: path.join(folder, 'file', 'cache') })).program.name).toBe('tone');
});

test('old entries make room, and other files stay', async () => {
  writeFileSync(path.join(folder, 'notes.txt'), 'mine');
  for (const freq of [1, 2, 3, 4, 5, 6]) await compile(freq, { room: 1 });
  expect(entries().length).toBeLessThanOrEqual(3);
  expect(readFileSync(path.join(folder, 'notes.txt'), 'utf8')).toBe('mine');
});
