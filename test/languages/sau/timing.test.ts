import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { compile, ONE, plain, runsOf, stereo } from './listen.ts';

/** `X` stands for a generator that shows its amplitude. Each pair is a level and its milliseconds. */
const CASES: [what: string, script: string, ...runs: number[]][] = [
  ['the default time is a second', 'X a.1', 0.1, 1000],
  ['S t sets it', 'S t.2 X a.1', 0.1, 200],
  ['it grows to the longest step', 'X a.1 X a.2 t2 X a.4 t.5', 0.7, 500, 0.3, 1500],
  ['it fills the time up to a |', 'X a.1 /1 X a.2 | X a.4', 0.1, 1000, 0.3, 1000, 0.4, 1000],
  ['it is what is left after a delay', 'X a.1 t3 /1 X a.2', 0.1, 1000, 0.3, 2000],
  ['it grows to a modulator', 'X a.1[X a.2 t2]', 0.3, 2000],
  ['td gives it back', 'X a.1 t3 td', 0.1, 1000],
  [
    'a | drops the delay before it, and keeps the one after',
    '/5 | X a.1 t.1 | /.2 X a.2 t.1',
    0.1,
    100,
    0,
    200,
    0.2,
    100,
  ],
  ['a / splits a step, and does not lengthen it', 'X a.1 t.3 /.1 a.2', 0.1, 100, 0.2, 200],
  ['a ; passes its time on', 'X a.1 t.1; a.2; a.3 t.2; a.4', 0.1, 100, 0.2, 100, 0.3, 200, 0.4, 200],
  ['a ; does not delay other steps', 'X a.1 t.1; a.2 X a.4 t.1 | X a.7 t.1', 0.5, 100, 0.2, 100, 0.7, 100],
  ['a ;; leaves a gap', 'X a.1 t.1;;.2 a.2', 0.1, 100, 0, 200, 0.2, 100],
  ['a gapshift moves a step with no time', 'X ;.2 a.1', 0, 200, 0.1, 1000],
  ['a gapshift may cut in', 'X a.1 t1 ;.2 a.2 t.1', 0.1, 200, 0.2, 100],
  ['after ;0 it lengthens instead', 'X a.1 ;0 ;.2 a.2', 0.1, 200, 0.2, 1000],
  ["a modulator's last part lasts", 'X t.5 a0[X a.1 t.1; a.2]', 0.1, 100, 0.2, 400],
  ['unless it has a time', 'X t.5 a0[X a.1 t.1; a.2 t.1]', 0.1, 100, 0.2, 100, 0, 300],
  ['ti makes it last again', "X t.5 a0['m X a.1 t.1] /.2 @m ti", 0.1, 100, 0, 100, 0.1, 300],
  ["a modulator's time stands still with its carrier", 'X t.1 a0[X a.1 t.15];;.1', 0.1, 100, 0, 100, 0.1, 50, 0, 50],
  ['a reference keeps the time', "'x X a.1 t.3 /.1 X a.4 t.1 /.1 @x a.2", 0.1, 100, 0.5, 100, 0.2, 100],
  ['or sets a new one', "'x X a.1 t.1 | X a.2 t.1 | @x t.2", 0.1, 100, 0.2, 100, 0.1, 200],
  ['a label can move on', "'x X a.1 t.1 | 'x X a.2 t.1 | @x t.2", 0.1, 100, 0.2, 300],
  ['S a reaches a lists, and no others', 'S a.5 t.1 X a0[S a.5 X]; a[].r1[X]', 0.25, 100, 0.5, 100],
  ['S in a list ends with it', 'S t.1 X t.1 a0[S a.5 t3 X] | X a.1', 0.5, 100, 0.1, 100],
  ['times are whole milliseconds', 'X a.1 t.0104; a.2 t.0106', 0.1, 10, 0.2, 11],
  ['comments are spaces', '#!x\nX/*a9*/a.1// a9\nt.1 #Q\nX', 0.1, 100],
];

test.each(CASES)('%s', async (_, script, ...runs) => {
  expect(runsOf(await plain(script.replaceAll('X', ONE))).flat()).toEqual(runs);
});

test.each([
  [44100, 64],
  [48000, 1],
  [8000, 1024],
  [96000, 37],
])('events land on their sample at %i Hz in blocks of %i', async (sampleRate, blockSize) => {
  const script = `/.003 ${ONE} a.1 t.01 ;.001 a.2 ;.001 a.3 t.005 | /2.003 ${ONE} a.4 t.001`;
  const at = (ms: number): number => Math.floor((ms * sampleRate) / 1000);
  const samples = await plain(script, { sampleRate, blockSize });
  const changes = samples.flatMap((sample, n) => (sample === (samples[n - 1] ?? 0) ? [] : [n]));
  expect(changes).toEqual([at(3), at(4), at(5), at(5) + at(5), at(2016)]);
  expect(samples.length).toBe(at(2016) + at(1));
});

test("a late event is exact too, though a score's clock runs slow", async () => {
  const samples = await plain(`/20 ${ONE} t.001`, { sampleRate: 47000, blockSize: 1 });
  expect(samples.indexOf(1)).toBe(20 * 47000);
});

test('the block size changes no sample', async () => {
  const script = 'Rncl f30{g90 lexp t.07} t.1 p[Wsaw r2 a0.r1[Rlin f9] t.03; r{g3}] c{gR};;.02 mt /.05 Wtri f99 t.04';
  const [first, ...others] = await Promise.all([1, 7, 256].map((blockSize) => stereo(script, { blockSize })));
  for (const other of others) expect(other).toEqual(first);
});

test('an empty script is an empty sound', async () => {
  expect(await stereo('// nothing')).toEqual([[], []]);
});

test('voices of one shape share a def, and modulators that replace each other share their UGens', () => {
  const notes = Array.from({ length: 300 }, (_, n) => `W f${100 + n} a{g0} t.01 p[W r${n}]`);
  expect(compile(notes.join(' | ')).defs).toHaveLength(2);
  const { defs } = compile(`W ${notes.map((note) => note.slice(1)).join(';')}`);
  expect(defs[0].ugens.filter(({ name }) => name === 'SauWave')).toHaveLength(2);
});

test('the example plays, within full scale', async () => {
  const text = readFileSync(path.resolve(import.meta.dirname, '../../../examples/harbour.sau'), 'utf8');
  expect(compile(text).warnings).toEqual([]);
  const [left] = await stereo(text, { sampleRate: 8000, blockSize: 64 });
  expect(left.length / 8000).toBeCloseTo(12 * 8 * 0.3);
  const peak = left.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
  expect(peak).toBeGreaterThan(0.3);
  expect(peak).toBeLessThan(1);
});
