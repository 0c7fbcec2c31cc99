// The live stage's timing, on a clock that the test turns.
import { expect, test } from 'vitest';
import { ar, synthDef } from '../../../src/library/builder/index.ts';
import { Succession } from '../../../src/library/stage/live/succession.ts';
import { mockServer } from './mock-venue.ts';

test('a minute of sixteenths at 180 is on time and leaves nothing, though the script blocks for 50 ms each second', async () => {
  const { clock, sent, starts, lines, venue } = await mockServer({ loadSeconds: 0.3 });
  const place = venue();
  const succession = new Succession(place);
  const begun = succession.play((stage) => {
    stage.tempo = 180;
    stage.loop('run', [{ def: 'bass', beats: 1 / 4 }]);
  }, expect.unreachable);
  await clock.run(0.3);
  await begun;
  for (let second = 0; second < 60; second++) {
    await clock.run(0.95);
    clock.time += 0.05;
  }
  const notes = starts();
  expect(notes.length).toBeGreaterThanOrEqual(720);
  for (const [index, { time }] of notes.entries()) expect(time - notes[0].time).toBeCloseTo(index / 12, 6);
  const leads = sent.slice(2).map(({ time, arrival }) => time - arrival);
  expect(Math.min(...leads)).toBeGreaterThan(0.1);
  expect(Math.max(...leads)).toBeLessThan(0.21);
  expect(sent.map(({ time }) => time)).toEqual(sent.map(({ time }) => time).sort((a, b) => a - b));
  expect([place.sounding.size, succession.current.live.outbox.notes.size].every((size) => size < 5)).toBe(true);
  expect(lines).toEqual([]);
});

test('time waits at 0 for the first defs, and notes leave in order shortly before their time', async () => {
  const { clock, client, notes, sent } = await mockServer({ loadSeconds: 0.5 });
  const stage = client();
  stage.play('bell', {}, { at: 5 });
  stage.play('kick');
  stage.play('hat', {}, { at: 2 });
  await clock.run(1.4);
  expect([stage.now, sent]).toEqual([0, []]);
  await clock.run(4);
  expect(notes()).toEqual(['kick 0', 'hat 2']);
  await clock.run(2);
  expect(notes()).toEqual(['kick 0', 'hat 2', 'bell 5']);
  expect(sent.every(({ time, arrival }) => time - arrival > 0.09)).toBe(true);
});

test('a def that is slow to load holds up only its own notes, whose gates still get to open', async () => {
  const { clock, client, sent, starts } = await mockServer({ loadSeconds: 1 });
  const stage = client();
  stage.loop('beat', [{ def: 'kick', beats: 0.5 }]);
  await clock.run(2);
  const { id } = stage.play('pad', {}, { duration: 0.1 });
  await clock.run(2);
  const [start, release] = sent.filter(({ args }) => args.includes(id));
  expect(release.time).toBeGreaterThan(start.arrival + 0.04);
  expect(starts().filter(({ time, arrival }) => time < arrival)).toEqual([start]);
});

test('a new pattern takes over at the next bar, and one that throws leaves the rest playing', async () => {
  const { clock, client, notes, lines } = await mockServer();
  const stage = client();
  stage.loop('a', [{ def: 'kick', beats: 2 }]);
  await clock.run(0.7);
  stage.loop('a', [{ def: 'snare', beats: 2 }]);
  stage.loop('b', function* () {
    yield { def: 'hat', beats: 0.5 };
    throw new Error('out of ideas');
  });
  await clock.run(2);
  stage.loop('a', () => JSON.parse('{'));
  await clock.run(2);
  expect(notes()).toEqual(['kick 0', 'kick 1', 'snare 2', 'hat 2', 'snare 3', 'snare 4']);
  expect(lines).toEqual([
    "ERROR: loop 'b' has stopped, at 2.250 s: out of ideas",
    expect.stringMatching(/^ERROR: loop 'a' keeps its old pattern, at 4.000 s: .*JSON/),
  ]);
});

test('after a long stall, a loop leaves out what it missed and keeps its place', async () => {
  const { clock, client, notes, lines } = await mockServer();
  client().loop('a', [{ def: 'kick' }]);
  await clock.run(0.2);
  clock.time += 10;
  await clock.run(0.5);
  expect(notes()).toEqual(['kick 0', 'kick 10.5']);
  expect(lines).toEqual(['WARNING: the script was held up, so its loops have left out 20 notes']);
});

test("a bus's number is used again only after its last note has been sent", async () => {
  const { clock, client } = await mockServer();
  const stage = client();
  const bus = stage.audioBus(2);
  const index = await bus.index;
  stage.play('kick', { out: bus }, { at: 3 });
  bus.free();
  await clock.run(2);
  expect(await stage.audioBus(2).index).toBe(index - 2);
  await clock.run(2);
  expect(await stage.audioBus(2).index).toBe(index);
});

test('closing stops the loops, sends what was played, and ends the waits', async () => {
  const { clock, client, notes } = await mockServer();
  const stage = client();
  stage.loop('a', [{ def: 'kick', beats: 4 }]);
  const voice = stage.play('pad', {}, { at: 60 });
  await clock.run(1);
  await stage.close();
  await voice.ended;
  expect(notes()).toEqual(['kick 0', 'pad 60']);
  expect(clock.timers.size).toBe(0);
  voice.release();
  expect(() => stage.play('kick')).toThrow('the client is closed');
});

test('a version of a piece takes over at a bar line, unless it has a mistake', async () => {
  const { clock, venue, notes, sent, lines } = await mockServer();
  const succession = new Succession(venue());
  const tone = (freq) => synthDef('tone', {}, () => ar.Out({ channels: ar.SinOsc({ freq }) }));
  const play = (piece) => succession.play(piece, expect.unreachable);
  let drone: number;
  await play((stage) => {
    drone = stage.play('pad').id;
    stage.play('bell', {}, { at: 4.5 });
    stage.loop('a', [{ def: tone(1), beats: 4 }]);
    stage.loop('b', [{ def: 'hat', beats: 4 }]);
  });
  await clock.run(0.5);
  const misspelt = play((stage) => [stage.play('snare'), stage.play('kick', { frq: 1 })]);
  await expect(misspelt).rejects.toThrow("no control 'frq'");
  expect(await play((stage) => stage.loop('a', () => [{ def: 'snare' }, { def: 'snore' }]))).toBe(false);
  await clock.run(2);
  await play((stage) => {
    stage.tempo = 240;
    stage.loop('a', [{ def: tone(2), beats: 4 }]);
  });
  await clock.run(3);
  expect(notes()).toEqual(['pad 0', 'tone 0', 'hat 0', 'tone 2', 'hat 2', 'tone~2 4', 'tone~2 5']);
  const release = sent.find(({ address, args }) => address === '/n_set' && args[0] === drone);
  expect(release.time - sent[0].time).toBeCloseTo(4, 6);
  expect(lines).toEqual([expect.stringContaining("no def is named 'snore'")]);
});
