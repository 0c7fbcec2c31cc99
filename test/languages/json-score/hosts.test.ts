// A JSON score, as the command and the library take it.

import { readFileSync, writeFileSync } from 'node:fs';
import { render } from 'tssynth';
import { expect, test } from 'vitest';
import { parseBlocks } from '../../docs/pages.ts';
import { runExamples } from '../../docs/runner.ts';
import { runTssynth } from '../../support/live.ts';
import { itRunsAnywhere } from '../../support/portable.ts';
import { scratchPaths } from '../../support/sounds.ts';

const scratch = scratchPaths();

function saved(name: string, text: string) {
  writeFileSync(scratch(name), text);
  return scratch(name);
}

itRunsAnywhere('json-score', 'docs/scores.md', 'examples/music-box.json');

test('inspect shows its events and samples', async () => {
  saved('one.wav', '');
  const events = [{ time: 0.25, synth: 'kick', id: 5, controls: { amp: 0.3 } }];
  const piece = saved('piece.json', JSON.stringify({ version: 1, samples: { one: 'one.wav' }, events }));
  const { stdout } = await runTssynth('inspect', piece);
  expect(stdout).toMatch(/piece\.json: 2\.250 s, 2 channels, 48000 Hz, 2 events, 1 def\n/);
  expect(stdout).toMatch(/samples\n {2}name +buffer +path\n {2}one +0 +\S+one\.wav\n\ndef kick/);
  expect(stdout).toContain('  0.250000  /s_new kick 5 0 0 amp 0.3\n');
});

test('render shows the place of an error, and keeps an earlier output', async () => {
  const bad = saved('bad.json', '{\n  "version": 1\n  "events": []\n}');
  const { code, stdout, stderr } = await runTssynth('render', '-o', saved('kept.wav', 'earlier'), bad);
  expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
  expect(stderr.replace(bad, 'bad.json')).toMatch(/^bad\.json:3:3: expected a comma.*\n.*\n {4}\^\n$/);
  expect(readFileSync(scratch('kept.wav'), 'utf8')).toBe('earlier');
});

test('the library gives the place of an error', async () => {
  const bad = saved('tuba.json', '{ "version": 1,\n  "events": [{ "time": 0, "synth": "tuba" }] }');
  await expect(render(bad)).rejects.toThrow('tuba.json:2:36: no def is named "tuba"');
});

test('a silent example in the manual is caught', async () => {
  await expect(runExamples(parseBlocks('page.md', '```json\n{ "version": 1, "events": [] }\n```\n'))).rejects.toThrow(
    'is silent',
  );
});
