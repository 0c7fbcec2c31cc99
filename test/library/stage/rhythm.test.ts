import { readFileSync } from 'node:fs';
import path from 'node:path';
import { note, s } from '@strudel/core';
import { mini } from '@strudel/mini';
import osc from 'osc/src/osc.js';
import { expect, test } from 'vitest';
import { chord, hz, render, Score, scale } from '../../../src/hosts/node/library/index.ts';
import { blocksOf, ROOT } from '../../docs/pages.ts';

const rounded = (value) => (typeof value === 'number' ? Number(value.toFixed(2)) : value);

/** A line for each start, with the def and its controls, and for each ending. */
function eventsOf(score: Score) {
  const bytes = Buffer.from(score.toBytes());
  const lines = [];
  for (let at = 0; at < bytes.length; at += 4 + bytes.readInt32BE(at)) {
    const bundle = new Uint8Array(bytes.subarray(at + 4, at + 4 + bytes.readInt32BE(at)));
    const { timeTag, packets } = osc.readBundle(bundle, { unpackSingleArgs: false });
    const time = rounded(timeTag.raw[0] + timeTag.raw[1] / 2 ** 32);
    const { address, args } = packets.at(-1);
    if (address === '/s_new') lines.push([time, args[0], ...args.slice(4).map(rounded)].join(' '));
    if (address === '/n_set' || address === '/n_free') lines.push(`${time} ${address}`);
  }
  return lines;
}

function scoreOf(duration?: number) {
  const lines = [];
  return { score: new Score({ duration, log: (line) => lines.push(line) }), lines };
}

test('beats and bars follow the tempo and the meter', () => {
  const { score } = scoreOf();
  expect([score.now, score.beat, score.bar, score.nextBar, score.tempo, score.beatsPerBar]).toEqual([
    0, 0, 0, 0, 120, 4,
  ]);
  score.setTempo(30, { at: 6 });
  score.tempo = 60;
  score.beatsPerBar = 3;
  expect([score.timeOfBeat(5), score.timeOfBeat(7), score.timeOfBar(1), score.timeOfBar(3)]).toEqual([5, 8, 3, 12]);
  expect(() => Object.assign(score, { tempo: 0 })).toThrow('the tempo must be');
});

test('a list repeats, with rests, chords and held notes, and gives the same bytes twice', () => {
  const { score } = scoreOf(2.1);
  const events = [{ freq: [100, 200], beats: 2, hold: 1 }, { rest: true }, { def: 'kick', beats: 0 }, { amp: 1 }];
  score.loop('a', events, { def: 'pad', controls: { amp: 0.5 } });
  const bar = (time) => [`${time} pad amp 0.5 freq 100`, `${time} pad amp 0.5 freq 200`];
  const expected = [...bar(0), '0.5 /n_set', '0.5 /n_set', '1.5 kick amp 0.5', '1.5 pad amp 1', '2 /n_set', ...bar(2)];
  expect(eventsOf(score)).toEqual(expected);
  expect(eventsOf(score)).toEqual(expected);
});

test('patterns take over at bar lines in any order of calls, and stop', () => {
  const { score } = scoreOf();
  score.loop('a', [{ def: 'snare', beats: 3 }], { at: 2.1 });
  score.loop('a', [{ def: 'kick', beats: 4 }]);
  score.loop('a', [], { at: 6 });
  score.loop('b', [{ def: 'hat', beats: 1 / 3 }], { at: 8 }).stop({ at: 8.5 });
  expect(eventsOf(score)).toEqual(['0 kick', '2 kick', '4 snare', '5.5 snare', '8 hat', '8.17 hat', '8.33 hat']);
  expect(score.duration).toBeCloseTo(10.33, 2);
});

test("inside a generator, now is the event's time", () => {
  const { score } = scoreOf();
  function* slowing() {
    for (const tempo of [120, 60, 30]) {
      score.tempo = tempo;
      score.play('hat', { amp: score.beat });
      yield {};
    }
  }
  score.loop('a', slowing());
  expect(eventsOf(score)).toEqual(['0 hat amp 0', '0.5 hat amp 1', '1.5 hat amp 2']);
});

test('a pattern that fails is reported, and the others play on', () => {
  const { score, lines } = scoreOf(1.1);
  score.loop('good', [{ def: 'kick' }]);
  score.loop('slip', () => [{}, { def: 'hat', frq: 1 }]);
  score.loop('stuck', () => [{ beats: 0 }]);
  expect(eventsOf(score)).toEqual(['0 kick', '0.5 kick', '1 kick']);
  expect(lines).toEqual([
    "ERROR: loop 'stuck' has stopped, at 0.000 s: 10000 events in a row took no time",
    expect.stringContaining("ERROR: loop 'slip' has stopped, at 0.500 s: synthdef 'hat' has no control 'frq'"),
  ]);
});

test('a mistake in a list throws at once', () => {
  const { score } = scoreOf();
  expect(() => score.loop('a', [{}, { def: 'hat', frq: 1 }])).toThrow(
    "loop 'a': event 1: synthdef 'hat' has no control",
  );
  expect(() => score.loop('a', [{ freq: 1 }])).toThrow("has no 'def'");
  expect(() => score.loop('a', [{ beats: -1 }])).toThrow("'beats' must be a number from 0 on");
  expect(() => score.loop('a', [{ beats: 0 }])).toThrow('take no time');
  expect(() => score.loop('a', 'bd sd')).toThrow('its pattern must be');
});

test("an endless loop needs a duration, the score's or the render's", async () => {
  const { score } = scoreOf();
  score.loop('a', [{ def: 'kick', beats: 8 }]);
  const [left] = (await render(score, { duration: 4.1, sampleRate: 8000, threads: 1 })).channelData;
  expect(Math.max(...left.subarray(32_000))).toBeGreaterThan(0.01);
  await expect(render(score)).rejects.toThrow("the loop 'a' has no end, so the score needs a duration");
});

test('a Strudel pattern plays a cycle in each bar', () => {
  const { score, lines } = scoreOf(3.9);
  score.loop('drums', s(mini('bd [~ <sd hh>]')).gain(0.5).room(1));
  score.loop('tune', note(mini('<a4 [57,cs]>/0.5')).slow(2).legato(0.25).pan(1), { def: 'pad' });
  score.loop('plain', mini('<~ 69>'), { def: 'bell' });
  expect(eventsOf(score).sort()).toEqual(
    [
      ...['0 kick amp 0.05', '1.5 snare amp 0.05', '2 kick amp 0.05', '3.5 hat amp 0.05', '2 bell freq 440'],
      ...['0 pad freq 440 pan 1', '2 pad freq 220 pan 1', '2 pad freq 138.59 pan 1'],
      ...['0.5 /n_set', '2.5 /n_set', '2.5 /n_set'],
    ].sort(),
  );
  expect(lines[0]).toBe("WARNING: loop 'drums': synthdef 'kick' has no control 'room'");
});

test('notes, scales and chords are in equal temperament', () => {
  const above = (root, steps) => steps.map((step) => expect.closeTo(root * 2 ** (step / 12), 9));
  expect([hz('A4'), hz(69), hz('a2'), hz('Bbb3')]).toEqual([440, 440, 110, 220]);
  expect(hz(['C#5', 69.5, 'B#3'])).toEqual(above(440, [4, 0.5, -9]));
  expect(scale('A3')).toEqual(above(220, [0, 2, 4, 5, 7, 9, 11]));
  expect(scale(57, 'minor pentatonic', 2)).toEqual(above(220, [0, 3, 5, 7, 10, 12, 15, 17, 19, 22]));
  expect(chord('A3')).toEqual(above(220, [0, 4, 7]));
  expect(chord('A3', 'm9')).toEqual(above(220, [0, 3, 7, 10, 14]));
  expect(() => hz('H4')).toThrow("'H4' is not a note");
  expect(() => hz('C')).toThrow("needs an octave, as in 'C4'");
  expect(() => scale('C4', 'merry')).toThrow("no scale 'merry'");
  expect(() => chord('C4', 'merry')).toThrow("no chord 'merry'");
});

test('the manual starts with the example groove, which has at most 40 lines', () => {
  const groove = readFileSync(path.join(ROOT, 'examples/groove.ts'), 'utf8').replaceAll('\r', '');
  expect(blocksOf('docs/library.md')[0].text.trim()).toBe(groove.trim());
  expect(groove.trim().split('\n').length).toBeLessThanOrEqual(40);
});
