import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { seconds, setting } from '../../../../src/hosts/node/cli/values.ts';
import { launch, runTssynth, TSSYNTH } from '../../../support/live.ts';
import { type ScoreEvent, score } from '../../../support/packets.ts';
import { largestDifference, readSound, scratchPaths, testSignal, writeSound } from '../../../support/sounds.ts';
import { noiseDef, steadyDef, thruDef } from '../../../support/subcommands.ts';

const scratch = scratchPaths();
const inScratch = (...args: string[]) =>
  launch('sh', ['-c', 'cd "$0" && exec "$@"', scratch(), TSSYNTH, ...args]).ended;

function saved(name: string, events: readonly ScoreEvent[]) {
  writeFileSync(scratch(name), score(events));
  return scratch(name);
}

const steady = (level = 0.5, end = 0.25): ScoreEvent[] => [
  [0, ['/d_recv', steadyDef], ['/s_new', 'steady', 1, 0, 0, 'level', level]],
  [end, ['/none']],
];

test('writes the samples that -N does, in two channels up to the last bundle, and sums them up', async () => {
  const file = saved('steady.osc', steady());
  const { code, stdout, stderr } = await runTssynth('render', file, '-o', scratch('ours.wav'));
  await runTssynth('-o', '2', '-N', file, '_', scratch('plain.wav'), '48000', 'WAV', 'int24');
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  const [ours, plain] = [await readSound(scratch('ours.wav')), await readSound(scratch('plain.wav'))];
  expect([ours.frames, plain.frames]).toEqual([12000, 12032]);
  expect(largestDifference(ours.samples, plain.samples.subarray(0, 24000))).toBe(0);
  expect(stdout).toMatch(/ours\.wav: 0\.250 s \(12000 frames\), 2 channels, 48000 Hz, int24\n/);
  expect(stdout).toMatch(/peak -6\.0 dBFS, no clipping\n {2}rendered in [\d.]+ s, [\d.]+x real time\n$/);
});

test.each([
  ['a.FLAC', 'fLaC', '0.1', 4410],
  ['a.aiff', 'FORM', '0:01.5', 66150],
  ['a.au', '.snd', '0.00002', 1],
])('%s starts with %s, and --duration %s gives %i frames', async (name, magic, duration, frames) => {
  const flags = ['--duration', duration, '--rate', '44100', '--channels', '3', '-q'];
  const result = await runTssynth('render', saved('steady.osc', steady()), '-o', scratch(name), ...flags);
  expect(result).toMatchObject({ code: 0, stdout: '' });
  expect(readFileSync(scratch(name)).toString('latin1', 0, 4)).toBe(magic);
  const sound = await readSound(scratch(name));
  expect(sound).toMatchObject({ frames, channels: 3, sampleRate: 44100 });
  expect([...sound.samples.slice(-3)]).toEqual([0.5, 0, 0]);
});

test('counts the samples that clip, and says when they began', async () => {
  const file = saved('loud.osc', [steady(0.5)[0], [0.1, ['/s_new', 'steady', 2, 0, 0, 'out', 1, 'level', -2]]]);
  const { code, stdout } = await runTssynth('render', file, '-o', scratch('loud.wav'), '--duration', '0.2');
  expect(code).toBe(0);
  expect(stdout).toMatch(/peak \+6\.0 dBFS, 480[01] samples clipped \(the first at 0\.100 s\)/);
});

test('a failed command gives status 1 and a whole file, while -N gives 0', async () => {
  const notes = Array.from({ length: 30 }, (): ScoreEvent => [0.1, ['/s_new', 'absent', -1, 0, 0]]);
  const file = saved('failing.osc', [steady()[0], ...notes, steady()[1]]);
  const { code, stderr } = await runTssynth('render', file, '-o', scratch('failing.wav'));
  expect(code).toBe(1);
  expect(stderr.match(/SynthDef not found: absent \(at 0\.1 s\)/g)).toHaveLength(20);
  expect(stderr).toContain('30 failures');
  expect((await readSound(scratch('failing.wav'))).frames).toBe(12000);
  expect((await runTssynth('-N', file, '_', scratch('failing.wav'), '48000', 'WAV', 'int16')).code).toBe(0);
});

test('--input feeds the input buses, and sets the rate', async () => {
  const samples = testSignal(1000, 1);
  const input = await writeSound(scratch('input.wav'), samples, { sampleRate: 32000 });
  const file = saved('thru.osc', [[0, ['/d_recv', thruDef], ['/s_new', 'thru', 1, 0, 0]]]);
  const flags = ['--input', input, '--channels', '1', '--format', 'float', '--duration', '0.05'];
  await runTssynth('render', file, '-o', scratch('thru.wav'), ...flags);
  const sound = await readSound(scratch('thru.wav'));
  expect(sound.sampleRate).toBe(32000);
  expect(largestDifference(sound.samples, [...samples, ...new Float32Array(600)])).toBe(0);
});

test('--seed repeats the noise', async () => {
  const file = saved('noise.osc', [
    [0, ['/d_recv', noiseDef], ['/s_new', 'noise', 1, 0, 0]],
    [0.01, ['/none']],
  ]);
  const [first, again, other] = await Promise.all(
    ['7', '7', '4294967295'].map(async (seed, index) => {
      await runTssynth('render', file, '-o', scratch(`noise${index}.wav`), '--seed', seed);
      return readFileSync(scratch(`noise${index}.wav`));
    }),
  );
  expect([first.equals(again), first.equals(other)]).toEqual([true, false]);
});

test('reads standard input', async () => {
  const { child, ended } = launch(TSSYNTH, ['render', '-', '-o', scratch('piped.wav')]);
  child.stdin.end(score(steady()));
  expect((await ended).code).toBe(0);
  expect((await readSound(scratch('piped.wav'))).frames).toBe(12000);
});

test('finds the demo from any folder, names the output after it, and plots it', async () => {
  const { code, stdout } = await inScratch('render', 'demo', '--duration', '1', '--plot', 'demo.png');
  expect(code).toBe(0);
  expect(stdout).toMatch(/^demo\.wav: 1\.000 s.*\n {2}peak -\d/);
  expect(PNG.sync.read(readFileSync(scratch('demo.png'))).width).toBeGreaterThan(1000);
});

test('Ctrl-C leaves a valid file', async () => {
  const file = saved('long.osc', [[0, ['/g_dumpTree', 0, 0]]]);
  const flags = ['--duration', '100:00:00', '--channels', '1', '--format', 'int8', '-z', '1'];
  const { child, printed, ended } = launch(TSSYNTH, ['render', file, '-o', scratch('long.wav'), ...flags]);
  await printed(/NODE TREE/);
  child.kill('SIGINT');
  expect(await ended).toMatchObject({ code: 1, stderr: expect.stringContaining('stopped by SIGINT') });
  expect((await readSound(scratch('long.wav'))).frames).toBeGreaterThan(0);
});

describe('refuses, and leaves the earlier output alone,', () => {
  writeFileSync(scratch('good.osc'), score(steady()));
  writeFileSync(scratch('cut.osc'), score(steady()).subarray(0, -4));
  writeFileSync(scratch('reads.osc'), score([[0, ['/b_allocRead', 0, scratch('kept.wav')]]]));
  writeFileSync(scratch('def.scsyndef'), steadyDef);
  writeFileSync(scratch('empty.osc'), '');
  mkdirSync(scratch('folder.png'));
  writeFileSync(scratch('notes.txt'), 'la la la');

  test.each([
    ['missing.osc', /^ERROR: 'missing\.osc' could not be read: no such file/],
    ['cut.osc', /^ERROR: cut\.osc, byte \d+.*cut short/],
    ['empty.osc', /is empty/],
    ['notes.txt', /not a binary OSC score, and its name ends in none of \.\w+, /],
    ['def.scsyndef', /is a synthdef/],
    ['reads.osc', /'kept\.wav' is read by this render/],
    ['good.osc --input kept.wav', /'kept\.wav' is read by this render/],
    ['good.osc --midi song.mid', /no MIDI file/],
    ['good.osc --set gain=1', /no controls/],
    ['good.osc --format int12', /no sample format 'int12'/],
    ['good.osc --rate 44.1', /whole number/],
    ['good.osc --plot plot.jpg', /must end in \.png/],
    ['good.osc --plot nowhere/plot.png', /plot.*no such file/],
    ['good.osc --plot folder.png', /plot.*directory/],
    ['good.osc out.wav', /too many arguments/],
    ['good.osc -o kept.mp3', /must end in one of \.wav/],
  ])('%s', async (line, cause) => {
    const before = readFileSync(await writeSound(scratch('kept.wav'), [0.5]));
    const { code, stdout, stderr } = await inScratch('render', '-o', 'kept.wav', ...line.split(' '));
    expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
    expect(stderr).toMatch(cause);
    expect(readFileSync(scratch('kept.wav')).equals(before)).toBe(true);
    expect(existsSync(scratch('kept.mp3'))).toBe(false);
  });
});

test('reads times and settings as people type them', () => {
  expect(['2', '.5', '2.5s', '1:30', '1:00:01', '1e-3'].map(seconds)).toEqual([2, 0.5, 2.5, 90, 3601, 0.001]);
  for (const text of ['', '0', '-1', '1,5', '0x10', '1:', 'Infinity']) expect(() => seconds(text)).toThrow('a time');
  expect(setting('a b=-1.5', setting('on=ON'))).toEqual({ on: 1, 'a b': -1.5 });
  for (const text of ['gain', 'gain=', '=1', 'gain=loud']) expect(() => setting(text)).toThrow('gain=0.5');
});
