import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { describe, expect, onTestFinished, test } from 'vitest';
import { PackedEvents } from '../../../src/core/pieces/score.ts';
import { filesWithin } from '../../../src/hosts/node/files/text-files.ts';
import { installedDefs } from '../../../src/hosts/node/installed-defs.ts';
import { readJsonScore } from '../../../src/languages/json-score/index.ts';
import { hear } from '../../support/pieces.ts';
import { defFile } from '../../support/rig.ts';
import { largestDifference, scratchPaths, testSignal, writeSound } from '../../support/sounds.ts';
import { samplerDef, steadyDef } from '../../support/subcommands.ts';

const scratch = scratchPaths();
const root = path.resolve(import.meta.dirname, '../../..');
const request = { files: filesWithin({ restrictedPath: undefined }), sampleRate: 48000, blockSize: 64, installedDefs };
const kick = testSignal(500, 1);

/** Its gate's value on bus 0, and its two `levels` summed on bus 1. */
const gatedDef = defFile('gated', (graph) => {
  const [gate, levels] = [graph.control('gate', 1), graph.controls('levels', [0, 0], 'kr')];
  const sum = graph.add('BinaryOpUGen', 'kr', levels, { specialIndex: 0 });
  graph.add('Out', 'ar', [0, ...graph.add('K2A', 'ar', [gate]), ...graph.add('K2A', 'ar', sum)], { outputs: 0 });
});
const muteDef = defFile('mute', (graph) =>
  graph.add('ReplaceOut', 'ar', [0, ...graph.add('DC', 'ar', [0])], { outputs: 0 }),
);

for (const folder of ['defs', 'sounds']) mkdirSync(scratch(folder));
const DEFS = Object.entries({ steady: steadyDef, sampler: samplerDef, gated: gatedDef, mute: muteDef }).map(
  ([name, bytes]) => {
    writeFileSync(scratch(`defs/${name}.scsyndef`), bytes);
    return `defs/${name}.scsyndef`;
  },
);
await writeSound(scratch('sounds/kick.wav'), kick);
await writeSound(scratch('sounds/flöte.wav'), [0.25, 0.25, 0.25]);

function read(content: string | Uint8Array, extra = {}) {
  writeFileSync(scratch('score.json'), content);
  return readJsonScore(scratch('score.json'), { ...request, ...extra });
}

const scoreText = (events: unknown[], fields = {}) => JSON.stringify({ version: 1, defs: DEFS, ...fields, events });

/** A channel's samples at these seconds. Nothing may fail. */
async function listen(text: string, times: number[], channel = 0) {
  const { channels, log } = await hear(await read(text));
  expect(log).toEqual([]);
  return times.map((time) => channels[channel][Math.round(time * 48000)]);
}

test('times are in beats, in any order, and a note with no gate is freed', async () => {
  const events = [
    { time: 1, set: 'a', controls: { level: 0.25 } },
    { time: 0.5, synth: 'steady', id: 'a', duration: 1 },
  ];
  expect(await listen(scoreText(events, { tempo: 120 }), [0.249, 0.251, 0.51, 0.74, 0.76])).toEqual([
    0, 0.5, 0.25, 0.25, 0,
  ]);
  expect((await read(scoreText(events, { tempo: 120 }))).seconds).toBe(2.75);
  expect((await read(scoreText(events, { tempo: 120, duration: 3 }))).seconds).toBe(1.5);
});

test('a gate is closed, and arrays and buses reach controls', async () => {
  const events = [
    { time: 0, command: ['/c_set', 3, 0.5] },
    { time: 0, synth: 'gated', duration: 0.1, controls: { levels: [0.25, 'c3'] } },
  ];
  expect(await listen(scoreText(events), [0.05, 0.15])).toEqual([1, 0]);
  expect(await listen(scoreText(events), [0.05, 0.15], 1)).toEqual([0.75, 0.75]);
});

test('a note may end before its duration does', async () => {
  const events = [
    { time: 0, synth: 'sampler', duration: 1, controls: { buffer: 'kick' } },
    { time: 0, synth: 'steady', id: 7, duration: 0.3 },
    { time: 0.1, free: 7 },
    { time: 0.2, synth: 'steady', id: 7 },
  ];
  expect(await listen(scoreText(events, { samples: { kick: 'sounds/kick.wav' } }), [0.05, 0.15, 0.4])).toEqual([
    0.5, 0, 0.5,
  ]);
});

test('groups and placements set the order', async () => {
  const events = [
    { time: 0, synth: 'mute', id: 'mute' },
    { time: 0, group: 'heard', add: 'after', target: 'mute' },
    { time: 0, synth: 'steady', controls: { level: 1 } },
    { time: 0, synth: 'steady', target: 'heard', controls: { level: 0.125 } },
    { time: 0, synth: 'steady', add: 'tail', controls: { level: 0.25 } },
    { time: 0.1, set: 'heard', controls: { level: 0.5 } },
    { time: 0.2, free: 'heard' },
  ];
  expect(await listen(scoreText(events), [0.05, 0.15, 0.25])).toEqual([0.375, 0.75, 0.25]);
});

test("paths start at the score's folder, in commands too, with either slash and any letters", async () => {
  const samples = { 9: 'sounds\\kick.wav' };
  const events = [
    [0, ['/b_allocRead', 5, './sounds/flöte.wav'], ['/s_new', 'sampler', -1, 0, 0, 'buffer', 5]],
    { time: 0.1, synth: 'sampler', controls: { buffer: '9' } },
  ];
  expect(await listen(scoreText(events, { samples }), [0])).toEqual([0.25]);
  const { channels } = await hear(await read(scoreText([{ ...events[1], time: 0 }], { samples })));
  expect(largestDifference(channels[0].subarray(0, 499), kick.subarray(0, 499))).toBe(0);
});

test('is the same however it was saved', async () => {
  const text = `// é\n${JSON.stringify(JSON.parse(scoreText([{ time: 1, synth: 'steady' }])), null, 2)}\n`;
  const windows = `\uFEFF${text.replaceAll('\n', '\r\n').replace('"steady"', '"steady",')}`;
  const expected = await read(text);
  const utf16 = Buffer.from(windows, 'utf16le');
  for (const bytes of [
    Buffer.from(windows),
    utf16,
    Buffer.from(utf16).swap16(),
    Buffer.from(text, 'latin1'),
    text.replaceAll(' ', '\u00a0'),
  ]) {
    expect(await read(bytes)).toEqual(expected);
  }
});

test('a name in Windows-1252 finds its file, with a warning', async () => {
  const { details, warnings } = await read(
    Buffer.from(scoreText([], { samples: { a: 'sounds/flöte.wav' } }), 'latin1'),
  );
  expect(details.samples[0].path).toBe(scratch('sounds/flöte.wav'));
  expect(warnings).toEqual([expect.stringContaining('Windows-1252')]);
});

test('warns of a pitch that reads as a note but follows a bus, unless the score writes to buses', async () => {
  const note = { time: 0, synth: 'pluck', controls: { freq: 'a4' } };
  expect((await read(scoreText([note]))).warnings).toEqual([
    expect.stringContaining('follows audio bus 4; a pitch is a number of hertz, such as 440'),
  ]);
  expect((await read(scoreText([note, { time: 0, synth: 'steady', controls: { out: 4 } }]))).warnings).toEqual([]);
});

test('a long score is never held as a tree or as values', async () => {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const bytesInUse = () => {
    collect();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  const NOTES = 10_000;
  const note = (_, index) => ({ time: (NOTES - index) / 10, synth: 'pluck', duration: 0.1, controls: { freq: 440 } });
  const text = scoreText(Array.from({ length: NOTES }, note));
  await read(scoreText([note(0, 0)]));
  // All that the reader holds is still in use when it adds its last event.
  const { add } = PackedEvents.prototype;
  let [added, most] = [0, 0];
  PackedEvents.prototype.add = function (event) {
    add.call(this, event);
    if (++added === 2 * NOTES) most = bytesInUse();
  };
  onTestFinished(() => void Object.assign(PackedEvents.prototype, { add }));
  const before = bytesInUse();
  expect((await read(text)).seconds).toBeCloseTo(NOTES / 10 + 2.1);
  expect(most).toBeGreaterThan(0);
  expect((most - before) / NOTES).toBeLessThan(1000);
});

test('warns of events past its duration', async () => {
  const { warnings } = await read(scoreText([{ time: 2, synth: 'steady' }], { duration: 1 }));
  expect(warnings).toEqual([expect.stringContaining('past the "duration"')]);
});

describe('refuses, at the place marked ^,', () => {
  const event = (text: string) => `{"version": 1,\r\n"defs": ${JSON.stringify(DEFS)},\r\n"events": [${text}]}`;
  test.each(
    [
      ['^', 'expected a value'],
      ['^[]', '"version": 1'],
      ['{"version": ^2}', 'reads scores of version 1'],
      ['^{"version": 1}', 'needs "events"'],
      ['{^“version”: 1}', 'straight double quotes'],
      ['{"version": 1, ^"version": 1}', 'given twice'],
      ['{"version": 1, ^"tempi": 1}', 'no field "tempi"'],
      ['{"version": 1, "tempo": ^0}', 'number from 1'],
      ['{"version": 1, "channels": ^1.5}', 'whole number'],
      ['{"version": 1, "defs": [^"defs\\steady"]}', 'backslash'],
      ['{"version": 1, "defs": [^"none.scsyndef"]}', 'no such file'],
      ['{"version": 1, "defs": [^"sounds/kick.wav"]}', 'SCgf'],
      [`{"version": 1, "defs": ["${DEFS[0]}", ^"${DEFS[0]}"]}`, 'already a def named "steady"'],
      ['{"version": 1, "samples": {"a": ^"none.wav"}}', 'no such file'],
      ['{"version": 1, "samples": {"a": ^"fl\uFFFDte.wav"}}', 'save the file as UTF-8'],
      [`^${'['.repeat(100_000)}`, 'nested too deeply'],
      [event('^7'), 'an event is'],
      [event('^{"synth": "steady"}'), '"time"'],
      [event('^{"time": 0}'), 'just one of'],
      [event('{"time": ^-1, "synth": "steady"}'), 'from 0'],
      [event('{"time": 0, "synth": ^"constructor"}'), 'no def is named'],
      [event('{"time": 0, "synth": ^"Steady"}'), 'sampler, snare, steady'],
      [event('{"time": 0, "synth": "steady", "controls": {"level": ^1e39}}'), 'value is too large'],
      [event('{"time": 0, "synth": "steady", "id": "a"}, {"time": 0, "group": "b", "target": ^"a"}'), 'has no head'],
      [event('[0, [^"/n_fre", 1]]'), 'no command "/n_fre"'],
      [event('[0, ["/c_set", 0, ^-1e39]]'), 'argument is too large'],
      [event('{"time": 0, "synth": "steady", "controls": {^"levle": 1}}'), 'it has out, level'],
      [event('{"time": 0, "synth": "steady", "controls": {"level": ^"0.5"}}'), 'without quotes'],
      [event('{"time": 0, "synth": "steady", "controls": {"level": ^1e999}}'), 'must be a number'],
      [event('{"time": 0, "synth": "steady", "controls": {"level": ^[1, 2]}}'), 'one value, not 2'],
      [event('{"time": 0, "synth": "sampler", "controls": {"buffer": ^"snare"}}'), 'none named "snare"'],
      [event('{"time": 0, "synth": "pluck", "controls": {"freq": ^"C4"}}'), 'a number of hertz, such as 261.63 for C4'],
      [event('{"time": 0, "synth": "pluck", "controls": {"freq": [^"Bb3"]}}'), '233.08 for Bb3'],
      [event('{"time": 0, "synth": "pluck", "controls": {"freq": ^"f#5"}}'), '739.99 for f#5'],
      [event('{"time": 0, "synth": "pluck", "controls": {"freq": ^"440 Hz"}}'), 'without quotes or a unit'],
      [event('{"time": ^"1s", "synth": "pluck"}'), 'a time must be a number, without quotes'],
      [event('{"time": 0, "synth": ^"pluck\u00a0"}'), 'invisible character here, U+00A0'],
      [event('{"time": ^−1}'), 'type - in its place'],
      ['{"version": 1, "events": [[0], [1]], ^"tempi": 1}', 'no field "tempi"'],
      ['{"version": 1, "events": [[0]], ^"events": [[1]]}', 'given twice'],
      ['{"version": 1, "events": ^{"a": [1]}}', 'must be a list'],
      [event('{"time": 0, "synth": "steady", "add": ^"after"}'), 'needs a "target"'],
      [event('{"time": 1, "group": "a"}, {"time": 0, "free": ^"a"}'), 'by this time'],
      [event('[0, [^"n_free", 1]]'), 'its address'],
      [event('[0, ["/n_free", ^null]]'), 'a number or a string'],
    ].map(([marked, cause]) => ({ marked, cause })),
  )('$cause', async ({ marked, cause }) => {
    const lines = marked.split('^')[0].split('\n');
    const error = await read(marked.replace('^', '')).catch((thrown) => thrown);
    expect(error.problems).toEqual([
      expect.stringContaining(`score.json:${lines.length}:${lines.at(-1).length + 1}: `),
    ]);
    expect(error.message).toContain(cause);
  });
});

test('reports several faults at once, and -P confines its files', async () => {
  const error = await read(
    scoreText([
      { time: 0, synth: 'a' },
      { time: 0, free: 'b' },
    ]),
  ).catch((thrown) => thrown);
  expect(error.problems).toHaveLength(2);
  const files = filesWithin({ restrictedPath: scratch() });
  await expect(read(scoreText([], { samples: { a: '../a.wav' } }), { files })).rejects.toThrow('restricted path');
});

test("the manual's scores and the example play, and do not clip", async () => {
  const manual = readFileSync(path.join(root, 'docs/scores.md'), 'utf8');
  const pieces = [await readJsonScore(path.join(root, 'examples/music-box.json'), request)];
  for (const [, text] of manual.matchAll(/```json[^\n]*\n(.*?)```/gs)) pieces.push(await read(text));
  expect(pieces).toHaveLength(3);
  for (const piece of pieces) {
    const { channels, log } = await hear(piece);
    const peak = channels[0].reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
    expect({ log, isHeard: peak > 0.1, clips: peak > 1 }).toEqual({ log: [], isHeard: true, clips: false });
  }
});
