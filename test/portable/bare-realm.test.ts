// A new realm has no Buffer, TextDecoder, structuredClone, performance or modules of Node, as an AudioWorklet has none.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { beforeAll, expect, test } from 'vitest';
import { startMd5 } from '../../src/hosts/node/files/md5.ts';
import { filesWithin } from '../../src/hosts/node/files/text-files.ts';
import { installedDefs } from '../../src/hosts/node/installed-defs.ts';
import { LIBRARY } from '../../src/languages/soul/library/index.ts';
import { dspPlugin } from '../../tools/dsp-plugin.ts';
import * as here from './bare-realm.ts';

const root = path.resolve(import.meta.dirname, '../..');
const files = filesWithin({ restrictedPath: undefined });
let bare: typeof here;

beforeAll(async () => {
  const { outputFiles } = await build({
    entryPoints: [path.join(import.meta.dirname, 'bare-realm.ts')],
    ...{ bundle: true, write: false, platform: 'browser', format: 'iife', globalName: 'bare' },
    // These are only loaded for an Ogg or MP3 file.
    external: ['@wasm-audio-decoders/ogg-vorbis', 'mpg123-decoder'],
    plugins: [dspPlugin],
  });
  bare = runInNewContext(`${outputFiles[0].text}; bare`);
});

test('strings pass through OSC and synthdefs, and a def compiles', async () => {
  expect(bare.echoString('größe 🎹')).toBe('größe 🎹');
  expect(await bare.compileNamed('größe')).toBe('größe');
});

test.each(['wav', 'aiff', 'caf', 'w64', 'ircam', 'next', 'flac'])('%s is written and read', async (header) => {
  const samples = [0, 0.5, -0.25, -1];
  expect([...(await bare.writeAndRead(header, samples, startMd5))]).toEqual(samples);
});

test.each(['harbour.sau', 'harp.soulpatch', 'lanterns.dla', 'music-box.json'])(
  '%s is read as in Node',
  async (name) => {
    const read = async (realm) =>
      Buffer.from(await realm.readPiece(path.join(root, 'examples', name), files, installedDefs));
    const expected = await read(here);
    expect(expected.length).toBeGreaterThan(0);
    expect((await read(bare)).equals(expected)).toBe(true);
  },
);

test('a MIDI file is read as in Node', () => {
  const file = path.join(root, 'examples/round.mid');
  expect(JSON.stringify(bare.readMidi(file, files))).toBe(JSON.stringify(here.readMidi(file, files)));
});

test("SOUL's embedded library is all of its folder, under the names that the package has", () => {
  const named = LIBRARY.map(({ name }) => path.join(root, name.replace('tssynth/', '')));
  expect(LIBRARY.map(({ text }) => text)).toEqual(named.map((file) => readFileSync(file, 'utf8')));
  const inFolder = readdirSync(path.dirname(named[0])).filter((name) => name.endsWith('.soul'));
  expect(named.map((file) => path.basename(file))).toEqual(inFolder.sort());
});
