import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { render } from 'tssynth';
import { expect, test } from 'vitest';
import { LIBRARY } from '../../../src/languages/soul/library/index.ts';
import { ROOT } from '../../docs/pages.ts';
import { midiFile } from '../../support/midi.ts';
import { itRunsAnywhere } from '../../support/portable.ts';
import { scratchPaths } from '../../support/sounds.ts';

const scratch = scratchPaths();

itRunsAnywhere('soul', 'docs/soul.md', 'examples/harp.soulpatch');

test('the library passes a MIDI file and controls to a patch', async () => {
  writeFileSync(scratch('note.mid'), midiFile([[[250, 0x90, 64, 100]]]));
  writeFileSync(
    scratch('key.soul'),
    `processor Key {
      input event soul::midi::Message midiIn;
      input value float gain [[ name: "Gain", min: 0, max: 1, init: 1 ]];
      output stream float out;
      float key;
      event midiIn (soul::midi::Message message) { key = float ((message.midiBytes >> 8) & 127); }
      void run() { loop { out << key * gain; advance(); } }
    }`,
  );
  const options = { midi: scratch('note.mid'), controls: { gain: 0.25 }, duration: 0.5, sampleRate: 8000 };
  const [samples] = (await render(scratch('key.soul'), options)).channelData;
  expect([samples.length, samples[1900], samples[2100]]).toEqual([4000, 0, 16]);
  await expect(render(scratch('key.soul'))).rejects.toThrow('has no end of its own; give it a duration');
});

test('the embedded library is all of its folder, under the names that the package has', () => {
  const named = LIBRARY.map(({ name }) => path.join(ROOT, name.replace('tssynth/', '')));
  expect(LIBRARY.map(({ text }) => text)).toEqual(named.map((file) => readFileSync(file, 'utf8')));
  const inFolder = readdirSync(path.dirname(named[0])).filter((name) => name.endsWith('.soul'));
  expect(named.map((file) => path.basename(file))).toEqual(inFolder.sort());
});
