import { renameSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { bootServer, launch, TSSYNTH } from '../../support/live.ts';
import { defFile, type Rig } from '../../support/rig.ts';
import { readSound, writeSound } from '../../support/sounds.ts';
import { amplitudeAt, largestStep, RATE, rigWith, writePatch } from './patches.ts';

const tone = (hertz: number | string, more = '') => `processor Main {
  ${more} input value float gain [[ init: 0.1 ]]; output stream float out;
  void run() { for (float phase = 1; ; phase = addModulo2Pi (phase, float (twoPi * processor.period * ${hertz}))) { out << gain * sin (phase); advance(); } }
}`;

const BLOCKS_PER_SECOND = RATE / 64;

async function watching(source: string, fields: object = {}) {
  const patch = writePatch(source, fields);
  return { ...patch, rig: await rigWith(patch.manifest, { watchesFiles: true }) };
}

/** Lets the engine look at the files until it has dealt with a change. No block is rendered meanwhile. */
async function reloaded(rig: Rig) {
  rig.log.length = 0;
  while (rig.log.length === 0) await rig.finishJobs(1);
  return rig.log.splice(0).join('\n');
}

const join = (...parts: Float32Array[]) => Float32Array.from(parts.flatMap((part) => [...part]));

test('new code fades in without a step, and the synth keeps its id, place and values', async () => {
  const { rig, save } = await watching(tone(200));
  for (const message of [
    ['/notify', 1],
    ['/g_new', 5],
    ['/s_new', 'patch', 1, 0, 0, 'gain', 0.5],
    ['/g_new', 6],
  ]) {
    rig.send(message);
  }
  const before = rig.run(50)[0];
  rig.replies();
  save('main.soul', tone(300, 'input value float first [[ init: 1 ]];'));
  expect(await reloaded(rig)).toBe('Reloaded patch.');
  const after = rig.run(150)[0];
  expect(rig.replies()).toEqual([['/tssynth/reloaded', 's', 'patch']]);
  expect(largestStep(join(before, after))).toBeLessThan((1.01 * 0.5 * 2 * Math.PI * 300) / RATE);
  expect([200, 300].map((hertz) => amplitudeAt(after.subarray(4800), hertz))).toEqual([
    expect.closeTo(0),
    expect.closeTo(0.5),
  ]);
  expect([...rig.engine.tree.root.children()].map(({ id }) => id)).toEqual([6, 1, 5]);
  rig.send(['/s_get', 1, 'gain', 'first']);
  expect(rig.replies()).toEqual([['/n_set', 'isfsf', 1, 'gain', 0.5, 'first', 1]]);
});

test('a value that was set is kept within the new range, and one that was not takes the new init', async () => {
  const { rig, save } = await watching(tone(200));
  rig.send(['/s_new', 'patch', 1, 0, 0, 'gain', 0.75]);
  rig.send(['/s_new', 'patch', 2, 0, 0, 'out', 1]);
  rig.run();
  save('main.soul', tone(200).replace('init: 0.1', 'init: 0.25, max: 0.5'));
  await reloaded(rig);
  const levels = rig.run(150).map((channel) => amplitudeAt(channel.subarray(4800), 200));
  expect(levels).toEqual([expect.closeTo(0.5), expect.closeTo(0.25)]);
  rig.send(['/s_get', 1, 'gain']);
  expect(rig.replies()).toEqual([['/n_set', 'isf', 1, 'gain', 0.5]]);
});

test('a fault is shown with its place while the old code plays on, and the next save is taken', async () => {
  const { rig, save, source } = await watching(tone(200));
  rig.send(['/s_new', 'patch', 1]);
  save('main.soul', tone('pitch'));
  expect(await reloaded(rig)).toMatch(/^ERROR: patch was not reloaded.*\n.*main.soul:3:\d+: .*pitch.*\n.*\n +\^$/);
  rmSync(source);
  expect(await reloaded(rig)).toMatch(/main.soul' could not be read/);
  expect(amplitudeAt(rig.run(75)[0], 200)).toBeCloseTo(0.1);
  renameSync(save('main.soul.tmp', tone(300)), source);
  expect(await reloaded(rig)).toBe('Reloaded patch.');
  expect(amplitudeAt(rig.run(150)[0].subarray(4800), 300)).toBeCloseTo(0.1);
});

test('the manifest and its sound files are watched too', async () => {
  const source = (type: string) =>
    `processor Main { output stream float out; external ${type} x; void run() { loop { out << x.at (0); advance(); } } }`;
  const { rig, describe: redescribe, folder } = await watching(source('float[]'), { externals: { 'Main::x': [0.25] } });
  rig.send(['/s_new', 'patch', 1]);
  redescribe({ name: 'renamed', externals: { 'Main::x': 'x.wav' } });
  expect(await reloaded(rig)).toMatch(/x.wav' could not be read/);
  for (const level of [0.5, 0.75]) {
    await writeSound(`${folder}/x.wav`, [level]);
    expect(await reloaded(rig)).toBe('Reloaded patch.');
    expect(rig.run(50)[0].at(-1)).toBe(level);
  }
});

test('notes that are held or sustained sound on in the new code', async () => {
  const counter = (sign: string) => `processor Main {
    input event soul::midi::Message midi; output stream float out; int sum;
    event midi (soul::midi::Message m) { if (m.getByte1() == 0x90) sum += m.getByte2(); }
    void run() { loop { out << float (${sign}sum); advance(); } }
  }`;
  const { rig, save } = await watching(counter(''));
  rig.send(['/s_new', 'patch', 1]);
  const [on, off, pedal] = [(note) => [0x90, note, 9], (note) => [0x80, note, 0], (value) => [0xb0, 64, value]];
  const played = [on(1), on(2), off(1), pedal(127), on(4), off(4), pedal(0), pedal(127), on(8), off(8)];
  rig.send(['/tssynth/midi', 1, ...played.flat()]);
  expect(rig.run()[0].at(-1)).toBe(15);
  save('main.soul', counter('-'));
  await reloaded(rig);
  expect(rig.run(50)[0].at(-1)).toBe(-10);
});

test('old code covers while a new delay fills, and a channel that is dropped fades out', async () => {
  const late = (
    type: string,
  ) => `processor Level { output stream ${type} out; void run() { loop { out << 0.5f; advance(); } } }
    graph Main [[ main ]] { output stream ${type} out; connection Level -> [9600] -> out; }`;
  const { rig, save } = await watching(late('float<2>'));
  rig.send(['/s_new', 'patch', 1]);
  rig.run(200);
  save('main.soul', late('float'));
  await reloaded(rig);
  const [left, right] = rig.run(BLOCKS_PER_SECOND / 2);
  expect(Math.min(...left)).toBeCloseTo(0.5);
  expect([right[0], largestStep(right), right.at(-1)]).toEqual([0.5, expect.closeTo(0, 2), 0]);
});

test('a paused synth stays paused and mapped, and many saves leave no memory behind', async () => {
  const { rig, save } = await watching(tone(200));
  for (const message of [
    ['/s_new', 'patch', 1, 0, 0, 'gain', 'c3'],
    ['/c_set', 3, 0.25],
  ])
    rig.send(message);
  rig.run();
  const { used } = rig.engine.machine.heap;
  for (const hertz of [300, 400, 500]) {
    rig.send(['/n_run', 1, hertz < 500 ? 1 : 0]);
    save('main.soul', tone(hertz));
    await reloaded(rig);
    expect(rig.run(5)[0].some((sample) => sample !== 0)).toBe(hertz < 500);
  }
  rig.send(['/n_run', 1, 1]);
  expect(amplitudeAt(rig.run(150)[0].subarray(4800), 500)).toBeCloseTo(0.25);
  expect(rig.engine.machine.heap.used).toBe(used);
});

test('new code that runs away at once leaves the old playing; later, the synth waits for the next save', async () => {
  const stuck = (frames: number) =>
    `processor Main { output stream float out; void run() { loop (${frames}) { out << 1.0f; advance(); } while (true) {} } }`;
  const { rig, save } = await watching(tone(200));
  rig.send(['/s_new', 'patch', 1]);
  rig.run();
  save('main.soul', stuck(1));
  await reloaded(rig);
  expect(amplitudeAt(rig.run(75)[0], 200)).toBeCloseTo(0.1);
  expect(rig.log[0]).toMatch(/^ERROR: synth 1 \(patch\) failed and keeps its old code/);
  save('main.soul', stuck(4800));
  await reloaded(rig);
  expect(rig.run(100)[0].at(-1)).toBe(0);
  expect(rig.log[0]).toMatch(/is silent until its patch is saved again/);
  save('main.soul', tone(300));
  await reloaded(rig);
  expect(amplitudeAt(rig.run(150)[0].subarray(4800), 300)).toBeCloseTo(0.1);
});

describe('code that is slow to start', () => {
  const tabled = (level: number) => `processor Main {
    input event soul::midi::Message midi; input value float gain [[ init: 1 ]]; output stream float out;
    float[1000000] table; float notes;
    event midi (soul::midi::Message m) { notes += 1; }
    void run() {
      for (wrap<1000000> i) table[i] = ${level}.0f;
      console << "filled";
      for (int frame = 1; ; ++frame) { out << gain * table.at (frame) + notes + (frame == 1 ? 100.0f : 0.0f); advance(); }
    }
  }`;

  test('begins on the host, from its first frame and with all that it was sent meanwhile', async () => {
    const rig = await rigWith(writePatch(tabled(8)).manifest);
    rig.send(['/s_new', 'patch', 1]);
    rig.send(['/tssynth/midi', 1, 0x90, 60, 1, 0x80, 60, 0]);
    expect(new Set(rig.run(2)[0])).toEqual(new Set([0]));
    rig.send(['/n_set', 1, 'gain', 0.5]);
    await rig.finishJobs();
    expect([...rig.run()[0].subarray(0, 3)]).toEqual([108, 6, 6]);
    expect(rig.log).toEqual(['patch: filled']);
  });

  test('leaves the old code playing until it is ready', async () => {
    const { rig, save } = await watching(tone(200));
    rig.send(['/s_new', 'patch', 1]);
    rig.run();
    save('main.soul', tabled(3));
    await reloaded(rig);
    expect(amplitudeAt(rig.run(150)[0].subarray(4800), 200)).toBeCloseTo(0.1);
    await rig.finishJobs(2);
    expect(rig.run(50)[0].at(-1)).toBe(3);
  });

  test('keeps its memory until the host is done with it', async () => {
    const rig = await rigWith(writePatch(tabled(1)).manifest);
    const { heap } = rig.engine.machine;
    rig.send(['/s_new', 'patch', 1]);
    rig.run();
    rig.send(['/n_free', 1]);
    const held = heap.used;
    await rig.finishJobs();
    expect((held - heap.used) / 4e6).toBeCloseTo(1, 1);
  });
});

test('a def that is freed is watched no more', async () => {
  const { rig, save } = await watching(tone(200));
  rig.send(['/d_free', 'patch']);
  save('main.soul', tone(300));
  await rig.finishJobs();
  expect([rig.log, rig.engine.defs.size]).toEqual([[], 0]);
});

test('a patch is edited under a live server, and the change is heard', async () => {
  const { manifest, save, folder } = writePatch(tone(200));
  const server = await bootServer(['--watch']);
  const client = await server.tcp();
  const recorder = defFile('recorder', (graph) => {
    graph.add('DiskOut', 'ar', [0, ...graph.add('In', 'ar', [0])]);
    graph.add('SendTrig', 'kr', [...graph.add('Impulse', 'kr', [5, 0]), 0, 0], { outputs: 0 });
  });
  const file = `${folder}/heard.wav`;
  const setup = [
    ['/notify', 1],
    ['/d_load', manifest],
    ['/d_recv', recorder],
    ['/b_alloc', 0, 1 << 17, 1],
  ];
  for (const message of [...setup, ['/b_write', 0, file, 'wav', 'float', 0, 0, 1]]) await client.ask(message, '/done');
  client.send(['/s_new', 'patch', 1, 0, 0, 'gain', 0.5]);
  client.send(['/s_new', 'recorder', 2, 1, 0]);
  const listen = async () => {
    client.replies.length = 0;
    for (let tick = 0; tick < 2; tick++) await client.next('/tr');
  };
  await listen();
  save('main.soul', tone(300));
  await client.next('/tssynth/reloaded');
  await listen();
  await client.ask(['/n_free', 2], '/n_end');
  await client.ask(['/b_close', 0], '/done');

  const { samples } = await readSound(file);
  expect(amplitudeAt(samples.subarray(0, 4800), 200)).toBeCloseTo(0.5);
  expect(amplitudeAt(samples.subarray(-4800), 300)).toBeCloseTo(0.5);
  expect(largestStep(samples)).toBeLessThan((1.01 * 0.5 * 2 * Math.PI * 300) / RATE);
});

test('play --watch reloads too', async () => {
  const speaker = (word: string) =>
    `processor Main { output stream float out; void run() { console << "${word}\\n"; loop advance(); } }`;
  const { manifest, save } = writePatch(speaker('first'));
  const player = launch(TSSYNTH, ['play', '--watch', '-H', 'null', manifest]);
  await player.printed(/patch: first/);
  save('main.soul', speaker('second'));
  await player.printed(/Reloaded patch.*patch: second/s);
});
