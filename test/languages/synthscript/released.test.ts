// What has been released of SynthScript, used from outside.
import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { bootServer } from '../../support/live.ts';
import { midiFile } from '../../support/midi.ts';
import { encode } from '../../support/packets.ts';
import { expectUGens, peakOfPiece } from '../../support/released.ts';
import { scratchPaths } from '../../support/sounds.ts';

const at = scratchPaths();

const HUM = `Algorithm Hum([Program=1]) {
  EventNet steer(); AudioNet sound();
  EXPORTED numberVarNF Level(out=steer, [par=amp, initialize=1, min=0.0, max=1.0, realValue=0.5]);
  oscgUG tone(control=steer, out=sound, [amp=0.1:amp]);
  out2sumUG speaker(in=sound, [bearing=-45]);
}`;

test('the subcommands take a .dla file, with --set and --midi', async () => {
  writeFileSync(at('a.mid'), midiFile([[[0, 0x90, 60, 100]]]));
  expect(await peakOfPiece(at('a.dla'), HUM, '--set', 'Level=0.25', '--midi', at('a.mid'))).toBeCloseTo(0.25, 2);
});

test('a server takes a .dla file, text as a string or a blob, and MIDI', async () => {
  const client = await (await bootServer()).tcp();
  writeFileSync(at('hum.dla'), HUM);
  client.send(['/d_load', at('hum.dla'), encode(['/s_new', 'Hum', 1, 0, 0])]);
  client.send(['/tssynth/synthscript', HUM.replace('Hum([Program=1', 'Text([Program=2')]);
  const blob = Buffer.from(HUM.replace('Hum([Program=1', 'Blob([Program=3'));
  client.send(['/tssynth/synthscript', blob, encode(['/s_new', 'Blob', 2, 0, 0])]);
  await client.sync();
  client.send(['/s_new', 'Text', 3, 0, 0]);
  for (const node of [1, 2, 3]) client.send(['/tssynth/midi', node, 0x90, 60, 100]);
  await client.sync();
  const done = ['/d_load', '/tssynth/synthscript', '/tssynth/synthscript'];
  expect(client.replies).toEqual(done.map((command) => ['/done', 's', command]));
});

test('a server has its UGens', () => expectUGens('DlaEnvelope', 'DlaEvents', 'DlaOscillator', 'DlaReadOnce'));
