import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { startMd5 } from '../../src/hosts/node/files/md5.ts';
import { filesWithin } from '../../src/hosts/node/files/text-files.ts';
import { ROOT } from '../docs/pages.ts';
import { bareRealm } from '../support/portable.ts';
import * as here from './bare-realm.ts';

const files = filesWithin({});
let bare: typeof here;

beforeAll(async () => {
  bare = await bareRealm();
});

test('strings pass through OSC and synthdefs, and a def compiles', async () => {
  expect(bare.echoString('größe 🎹')).toBe('größe 🎹');
  expect(await bare.compileNamed('größe')).toBe('größe');
});

test.each(['wav', 'aiff', 'caf', 'w64', 'ircam', 'next', 'flac'])('%s is written and read', async (header) => {
  const samples = [0, 0.5, -0.25, -1];
  expect([...(await bare.writeAndRead(header, samples, startMd5))]).toEqual(samples);
});

test('a MIDI file is read as in Node', () => {
  const file = path.join(ROOT, 'examples/round.mid');
  expect(JSON.stringify(bare.readMidi(file, files))).toBe(JSON.stringify(here.readMidi(file, files)));
});
