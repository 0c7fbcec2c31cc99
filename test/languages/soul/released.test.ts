// What has been released of SOUL, used from outside.
import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { bootServer } from '../../support/live.ts';
import { midiFile } from '../../support/midi.ts';
import { encode } from '../../support/packets.ts';
import { peakOfPiece, succeeds } from '../../support/released.ts';
import { scratchPaths } from '../../support/sounds.ts';

const at = scratchPaths();

/** Silent until it has had MIDI, which it reports. */
const GATE = `processor Gate {
  input event soul::midi::Message midiIn;
  input stream float level [[ init: 0.5 ]];
  output stream float out;
  output event int heard;
  float gate;
  event midiIn (soul::midi::Message message) { gate = 1.0f; heard << 7; }
  void run() { loop { out << gate * level; advance(); } }
}`;

const MANIFEST = JSON.stringify({ soulPatchV1: { ID: 'test.gate', version: '1', name: 'gate', source: 'gate.soul' } });

test.each([
  ['gate.soul', GATE],
  ['gate.soulpatch', MANIFEST],
])('the subcommands take %s, with --set and --midi', async (file, text) => {
  writeFileSync(at('gate.soul'), GATE);
  writeFileSync(at('a.mid'), midiFile([[[0, 0x90, 60, 100]]]));
  expect(await peakOfPiece(at(file), text, '--set', 'level=0.25', '--midi', at('a.mid'))).toBe(0.25);
});

test('play takes --watch', async () => {
  writeFileSync(at('played.soul'), GATE);
  expect(await succeeds('play', at('played.soul'), '--watch', '--duration', '0.1', '-H', 'null', '-q')).toBe('');
});

test('a server takes --watch, a patch and MIDI, and notifies of events and reloads', async () => {
  const client = await (await bootServer(['--watch'])).tcp();
  writeFileSync(at('gate.soul'), GATE);
  writeFileSync(at('gate.soulpatch'), MANIFEST);
  await client.ask(['/notify', 1], '/done');
  await client.ask(['/d_load', at('gate.soulpatch'), encode(['/s_new', 'gate', 1, 0, 0])], '/n_go');
  for (const midi of [[0x90, 60, 100], [Uint8Array.of(0x80, 60, 0)]]) {
    const event = await client.ask(['/tssynth/midi', 1, ...midi], '/tssynth/event');
    expect(event).toEqual(['/tssynth/event', 'isi', 1, 'heard', 7]);
  }
  writeFileSync(at('gate.soul'), GATE.replace('<< 7', '<< 70'));
  expect(await client.next('/tssynth/reloaded')).toEqual(['/tssynth/reloaded', 's', 'gate']);
});
