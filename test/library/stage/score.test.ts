// A score as a stage. The defs play constants, so the samples that are expected are known.
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { bundledNames } from '../../../src/hosts/node/files/bundled.ts';
import {
  ar,
  encodeSynthDefs,
  encodeWav,
  kr,
  loadSynthDef,
  render,
  Score,
  synthDef,
} from '../../../src/hosts/node/library/index.ts';
import { scratchPaths } from '../../support/sounds.ts';
import { doubler, follower, ramp, sampler, steady } from './defs.ts';

const scratch = scratchPaths();
const RATE = 6400;

async function heard(score: Score, options = {}) {
  return (await render(score, { sampleRate: RATE, threads: 1, loadDefs: false, ...options })).channelData[0];
}
/** In the middle of each tenth of a second. */
const levels = async (score: Score) => [...(await heard(score))].filter((_, frame) => frame % 640 === 320);

test('a voice is set, released and freed at its times', async () => {
  const score = new Score({ duration: 0.8 });
  const voice = score.play(steady, { level: 1 }, { at: score.now + 0.1 });
  voice.set({ level: 2 }, { at: 0.2 });
  voice.release({ at: 0.3 });
  voice.set({ level: 9 }, { at: 0.45 });
  score.play(steady, { level: 3 }, { at: 0.4, duration: 0.1 });
  score.play(steady, { level: 4 }, { at: 0.6 }).free({ at: 0.7 });
  score.play(steady, { level: 5 }, { at: 0.7 }).release();
  expect(await levels(score)).toEqual([0, 1, 2, 0, 3, 0, 4, 0]);
});

test('effects run after all notes, in their own order', async () => {
  const score = new Score({ duration: 0.2 });
  const bus = score.audioBus();
  score.effect(doubler, { from: bus, out: bus });
  score.effect(doubler, { from: bus });
  score.play(steady, { out: bus, level: 1 }, { at: 0.1 });
  expect(await levels(score)).toEqual([0, 6]);
});

test('a control that is no bus follows one', async () => {
  const score = new Score({ duration: 0.4 });
  const [pair, single, sound] = [score.controlBus(2), score.controlBus(), score.audioBus()];
  pair.set([1, 2]);
  pair.set(4, { at: 0.1 });
  score.play(
    synthDef('writer', { to: 0 }, ({ to }) => kr.Out({ bus: to.add(0), channels: 16 })),
    { to: single },
  );
  score.play(steady, { out: sound, level: 32 });
  const voice = score.play(follower, { levels: pair });
  voice.set({ levels: [single, 1] }, { at: 0.2 });
  voice.set({ levels: new Float32Array(2), wave: sound }, { at: 0.3 });
  expect(await levels(score)).toEqual([3, 8, 17, 32]);
});

test('a buffer comes from a path, a URL, bytes or samples, and knows its shape', async () => {
  const sound = ramp(4000, 1, 3200);
  const bytes = encodeWav(sound, 'float');
  writeFileSync(scratch('ramp #1.wav'), bytes);
  const site = createServer((request, response) => response.writeHead(request.url === '/a.wav' ? 200 : 404).end(bytes));
  await new Promise((listening) => site.listen(0, '127.0.0.1', listening));
  onTestFinished(() => void site.close().closeAllConnections());
  const web = (name) => new URL(`http://127.0.0.1:${site.address().port}/${name}`);
  const file = scratch('ramp #1.wav');
  for (const source of [file, pathToFileURL(file), web('a.wav'), bytes, bytes.slice().buffer, sound]) {
    const score = new Score({ duration: 1.2 });
    const buffer = await score.buffer(source);
    expect(buffer).toMatchObject({ frames: 4000, channels: 1, sampleRate: 3200, duration: 1.25 });
    score.play(sampler, { buffer });
    expect((await heard(score))[7000]).toBeCloseTo(3500 / 4000, 6);
  }
  const score = new Score();
  expect(await score.buffer({ frames: 10, channels: 3 })).toMatchObject({ frames: 10, channels: 3 });
  await expect(score.buffer(web('b.wav'))).rejects.toThrow("b.wav' could not be fetched: the answer was 404");
  await expect(score.buffer('absent.wav')).rejects.toThrow("'absent.wav' could not be read");
  await expect(score.buffer(new Uint8Array(50))).rejects.toThrow("a sound file's bytes could not be opened");
  await expect(score.buffer(5)).rejects.toThrow("a buffer's source must be a path");
});

test('a stereo buffer in a mono PlayBuf is named with both counts, by the stage and by the server', async () => {
  const lines = [];
  const log = (line) => lines.push(line);
  const score = new Score({ duration: 0.1, log });
  writeFileSync(scratch('wide.wav'), encodeWav(ramp(100, 2, RATE)));
  score.play(sampler, { buffer: await score.buffer(scratch('wide.wav')) });
  score.play(sampler, { buffer: 7 });
  await heard(score, { log });
  expect(lines).toEqual([
    `WARNING: synthdef 'sampler': buffer 1023 ('${scratch('wide.wav')}') has 2 channels, but PlayBuf has 1`,
    'sampler: PlayBuf: buffer 1023 has 2 channels, but PlayBuf has 1',
    'sampler: PlayBuf: buffer 7 is not allocated',
  ]);
});

test('mistakes throw', async () => {
  const score = new Score();
  const freed = score.audioBus();
  freed.free();
  const buffer = score.buffer({ frames: 8 });
  for (const [def, controls, message] of [
    ['pad', { frq: 1 }, "synthdef 'pad' has no control 'frq'"],
    ['pad', { freq: 'c4' }, /control 'freq': .* not 'c4'; for a note use hz\('c4'\)/],
    ['pad', { freq: Number.NaN }, 'not NaN'],
    ['pad', { freq: [1, 2] }, 'it holds 1, not 2 values'],
    ['pad', { freq: score.controlBus(2) }, 'cannot follow a bus of 2 channels'],
    ['pad', { out: score.audioBus(1) }, 'its OffsetOut has 2 channels, but the bus has 1; use audioBus(2)'],
    ['pad', { out: score.controlBus(2) }, 'takes an audio bus, not a control bus'],
    ['pad', { out: await buffer }, 'takes an audio bus, not a buffer'],
    [sampler, { buffer }, 'await it first'],
    [sampler, { buffer: score.audioBus() }, 'its PlayBuf takes a buffer, not an audio bus'],
    [steady, { out: freed }, 'the bus has been freed'],
    [steady, { out: new Score().audioBus() }, 'belongs to another stage'],
    ['pud', {}, "no def is named 'pud'"],
    [undefined, {}, 'undefined is not a def'],
  ]) {
    expect(() => score.play(def, controls)).toThrow(message);
  }
  expect(() => score.play('pad').set({ frq: 1 })).toThrow("no control 'frq'");
  expect(() => score.play('pad', {}, { when: 1 })).toThrow("no option 'when'");
  expect(() => score.play('pad', {}, { at: Date.now() })).toThrow("as the stage's `now` is");
  expect(() => score.play('pad').release(2)).toThrow('the options must be an object');
  expect(() => freed.free(2)).toThrow('the options must be an object');
  expect(() => score.audioBus(1024)).toThrow('no room for 1024 more among the 1022 audio buses');
});

test('a control that a def uses and does not declare is a warning in synthDef and an error in play', () => {
  const printed = vi.spyOn(console, 'error').mockImplementation(() => {});
  const def = synthDef('slip', { freq: 1 }, ({ frq }) => ar.Out({ channels: ar.SinOsc({ freq: frq }) }));
  const complaint = "synthdef 'slip': its function uses 'frq', which its controls do not declare";
  expect(printed.mock.calls).toEqual([[`WARNING: ${complaint}`]]);
  const score = new Score();
  score.synth(0, def);
  expect(() => score.play(def)).toThrow(complaint);
  expect(() => synthDef('slip', {}, ({ amp }) => ar.SinOsc().mul(amp))).toThrow("uses 'amp', which");
});

test("what follows a wait for 'ended' is told that a score does not wait", async () => {
  const lines = [];
  const score = new Score({ log: (line) => lines.push(line) });
  await score.play('kick').ended;
  score.play('kick', {}, { at: 1 });
  expect(lines).toEqual([]);
  score.play('kick');
  expect(lines).toEqual([expect.stringContaining("does not wait for 'ended'")]);
  const noteAfterNote = async () => {
    for (;;) await score.play('kick').ended;
  };
  await expect(noteAfterNote()).rejects.toThrow("does not wait for 'ended'");
});

test('defs play from files, by the names of variants, and beside another of their name', async () => {
  const constant = (value, variants?) =>
    synthDef('one', { level: value }, ({ level }) => ar.Out({ channels: level }), { variants });
  writeFileSync(scratch('one.scsyndef'), encodeSynthDefs(constant(1)));
  writeFileSync(scratch('two.scsyndef'), encodeSynthDefs(constant(1), steady));
  const score = new Score({ duration: 0.1 });
  score.play(scratch('one.scsyndef'));
  score.play(constant(2, { loud: { level: 4 } }));
  score.play('one.loud');
  score.play(loadSynthDef(pathToFileURL(scratch('two.scsyndef')), { name: 'steady', controls: ['level'] }), {
    level: 8,
  });
  expect(await levels(score)).toEqual([15]);
  expect(() => loadSynthDef(scratch('two.scsyndef'))).toThrow('has 2 defs (one, steady)');
  expect(() => loadSynthDef(scratch('one.scsyndef'), { controls: ['freq'] })).toThrow("has no control 'freq'");
  expect(() => loadSynthDef('absent.scsyndef')).toThrow("'absent.scsyndef' could not be read");
});

test("the types of the bundled defs' controls are true", () => {
  const text = readFileSync(new URL('../../../src/library/stage/bundled-controls.ts', import.meta.url), 'utf8');
  const namesIn = (type) => [...type.matchAll(/'(\w+)'/g)].map(([, name]) => name).sort();
  const [, voice] = /type Voice = (.*);/.exec(text);
  const declared = [...text.matchAll(/^ {2}(\w+): (.*);/gm)].map(([, name, type]) => [
    name,
    namesIn(type.replace('Voice', voice)),
  ]);
  const controlsOf = (name) =>
    loadSynthDef(`synthdefs/${name}.scsyndef`)
      .parameterNames.map((each) => each.name)
      .sort();
  expect(Object.fromEntries(declared)).toEqual(
    Object.fromEntries(bundledNames().map((name) => [name, controlsOf(name)])),
  );
});
