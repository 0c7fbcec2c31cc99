import { symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { withText } from '../../../src/languages/soul/engine/parameter.ts';
import { runTssynth } from '../../support/live.ts';
import { midiFile } from '../../support/midi.ts';
import { bundle } from '../../support/packets.ts';
import { defFile, Rig } from '../../support/rig.ts';
import { readSound, writeSound } from '../../support/sounds.ts';
import { openPatch, playPatch, RATE, rigWith, writePatch } from './patches.ts';

/** A patch whose output is its input `x`, of whatever kind. */
function showing(kind: string, type: string, annotations: string) {
  const handler = kind === 'event' ? `event x (${type} v) { held = v; }` : '';
  const value = kind === 'event' ? 'held' : 'x';
  return writePatch(`processor Main {
    input ${kind} ${type} x ${annotations && `[[ ${annotations} ]]`}; output stream float out;
    ${type} held = ${type === 'bool' ? 'false' : '77'}; ${handler}
    void run() { loop { out << ${type === 'bool' ? `(${value} ? 1.0f : 0.0f)` : `float (${value})`}; advance(); } }
  }`).manifest;
}

const LAST_MIDI = `processor Main {
  input event soul::midi::Message midi; output stream float out;
  int last;
  event midi (soul::midi::Message m) { last = m.midiBytes; }
  void run() { loop { out << float (last); advance(); } }
}`;

const GAIN = `processor Main {
  input stream float<2> sound; input value float gain [[ name: "Level", max: 4, init: 1, text: "%+02f x" ]];
  output stream float64 left; output stream float right;
  void run() { loop { left << float64 (gain * sound[0]); right << gain * sound[1]; advance(); } }
}`;

describe('a parameter', () => {
  test.each([
    ['event', 'float', 'name: "X"', 0, [0.25, 0.25, 7, 1, -1, 0]],
    ['event', 'float64', 'min: 10, max: 20, step: 4', 10, [15, 14, 17, 18, 99, 20, Number.NaN, 10]],
    ['event', 'float', 'max: 100, step: 25, init: 80', 80, [80, 75]],
    ['value', 'float', 'min: -6, max: 6, init: 3', 3, [-2.5, -2.5]],
    ['stream', 'float', 'max: 8, init: 2, rampFrames: 16', 2, [6, 6]],
    ['event', 'int', 'max: 9', 0, [3.6, 4]],
    ['value', 'int64', 'min: -9, max: 9', -9, [3, 3]],
    ['event', 'float', 'boolean, init: true', 1, [0.3, 0, 0.6, 1]],
    ['value', 'bool', 'boolean', 0, [1, 1]],
    ['event', 'float', 'text: "a|b|c"', 0, [1.2, 1, 5, 2]],
  ])('%s %s [[ %s ]]', async (kind, type, annotations, initial, pairs) => {
    const rig = await rigWith(showing(kind, type, annotations));
    rig.send(['/s_new', 'patch', 1]);
    expect(rig.run()[0][0]).toBe(initial);
    for (let at = 0; at < pairs.length; at += 2) {
      rig.send(['/n_set', 1, 'x', pairs[at]]);
      expect(rig.run()[0][63]).toBe(pairs[at + 1]);
      expect(await rig.ask(['/s_get', 1, 'x'])).toEqual([['/n_set', 'isf', 1, 'x', pairs[at + 1]]]);
    }
  });

  test('with no annotations has no range, and is not sent until it is set', async () => {
    const rig = await rigWith(showing('event', 'float', ''));
    rig.send(['/s_new', 'patch', 1]);
    rig.send(['/s_new', 'patch', 2, 0, 0, 'out', 1, 'x', -500]);
    expect(rig.run().map((channel) => channel[0])).toEqual([77, -500]);
  });

  test('that is a stream moves along a line', async () => {
    const rig = await rigWith(showing('stream', 'float', 'max: 100, rampFrames: 100'));
    await rig.ask(['/s_new', 'patch', 1]);
    rig.send(['/n_set', 1, 'x', 100]);
    expect([...rig.run(2)[0]]).toEqual(Array.from({ length: 128 }, (_, frame) => Math.min(frame + 1, 100)));
  });

  test('follows a bus within its range, and comes back to its own value', async () => {
    const rig = await rigWith(showing('event', 'float', 'max: 10, init: 1'));
    const heardAfter = (...message: unknown[]) => {
      rig.send(message);
      return rig.run()[0][0];
    };
    rig.send(['/c_set', 5, 3]);
    expect(heardAfter('/s_new', 'patch', 1, 0, 0, 'x', 'c5')).toBe(3);
    expect(heardAfter('/c_set', 5, 30)).toBe(10);
    expect(heardAfter('/n_map', 1, 'x', -1)).toBe(1);
  });

  test('is reported with its annotations and its text', async () => {
    const annotations = 'name: "Cut", unit: "Hz", group: "a/b", hidden, automatable: false, max: 500, text: "%d Hz"';
    const rig = await rigWith(showing('event', 'float', annotations));
    rig.send(['/s_new', 'patch', 1, 0, 0, 'x', 99.5]);
    const [reply] = await rig.ask(['/tssynth/controls', 1]);
    const pairs = reply.slice(reply.indexOf('x') + 3);
    expect(Object.fromEntries(pairs.flatMap((key, at) => (at % 2 ? [] : [[key, pairs[at + 1]]])))).toEqual({
      ...{ name: 'Cut', unit: 'Hz', group: 'a/b', hidden: 1, automatable: 0, boolean: 0 },
      ...{ min: 0, max: 500, step: 0, init: 0, text: '%d Hz', formatted: '100 Hz' },
    });
  });

  test.each([
    ['%d%', 41.6, '42%'],
    ['%+d dB', 3, '+3 dB'],
    ['%+f', -0.1, '-0.1'],
    ['%3f', 1.23456, '1.235'],
    ['%3f', 1.5, '1.5'],
    ['%02f', 1.5, '1.50'],
    ['%+01f', -0.01, '+0.0'],
    ['low|medium|high', 2.9, 'low'],
    ['low|medium|high', 3, 'medium'],
    ['low|medium|high', 9, 'high'],
  ])('with the text %s shows %d as %s', (text, value, shown) => {
    expect(withText({ text, min: 0, max: 9 }, value).formatted).toBe(shown);
  });
});

test('audio comes from the buses at `in`, and is added to those at `out`', async () => {
  const rig = await rigWith(writePatch(GAIN).manifest, { outputs: 3 });
  const source = defFile('source', (graph) => {
    graph.add('Out', 'ar', [20, ...graph.add('DC', 'ar', [0.25]), ...graph.add('DC', 'ar', [-0.5])], { outputs: 0 });
  });
  await rig.ask(['/d_recv', source]);
  rig.send(['/s_new', 'source', 9]);
  for (const id of [1, 2]) rig.send(['/s_new', 'patch', id, 1, 0, 'in', 20, 'out', 1, 'gain', id]);
  expect(rig.run().map((channel) => channel[40])).toEqual([0, 0.75, -1.5]);
});

describe('/tssynth/midi', () => {
  test.each([1, 64, 256])('reaches its frame, as /n_set does, in blocks of %d', async (blockSize) => {
    const rigs = [writePatch(LAST_MIDI).manifest, showing('event', 'float', 'max: 1')];
    for (const [index, message] of [
      ['/tssynth/midi', 0, 0x90, 1, 2],
      ['/n_set', 0, 'x', 1],
    ].entries()) {
      const rig = await rigWith(rigs[index], { blockSize });
      rig.send(['/s_new', 'patch', 1]);
      rig.send(bundle((blockSize + 300) / RATE, message));
      expect(rig.run(512 / blockSize)[0].findIndex((sample) => sample !== 0)).toBe(300);
    }
  });

  test.each([
    [[0xc3, 5], 0xc30500],
    [[0xd0, 9, 0], 0xd00900],
    [[0x90, 1, 2, Uint8Array.of(0x80, 3, 4)], 0x800304],
  ])('takes %j', async (bytes, packed) => {
    const rig = await rigWith(writePatch(LAST_MIDI).manifest);
    rig.send(['/s_new', 'patch', 1]);
    rig.send(['/tssynth/midi', 1, ...bytes]);
    expect(rig.run()[0][1]).toBe(packed);
  });

  test.each([
    [[7, 0x90, 1, 2], /Node 7 not found/],
    [[1], /needs a MIDI message/],
    [[1, 60, 100], /starts with a status byte/],
    [[1, 0x90, 60], /needs 2 data bytes/],
    [[1, 0x90, 60, 300], /300 is not a byte/],
    [[1, 'on'], /wrong argument type/],
    [[1, 0xf0, 1], /system-exclusive/],
  ])('refuses %j', async (args, cause) => {
    const rig = await rigWith(writePatch(LAST_MIDI).manifest);
    rig.send(['/s_new', 'patch', 1]);
    expect(await rig.ask(['/tssynth/midi', ...args])).toEqual([
      ['/fail', 'ss', '/tssynth/midi', expect.stringMatching(cause)],
    ]);
  });
});

test('output events go to the clients, and the console to the log', async () => {
  const { manifest } = writePatch(`processor Main {
    output event float level; output event soul::midi::Message midi;
    void run() { level << 0.5f; midi << soul::midi::Message (0x903c40); console << "at " << 3 << "\\n"; advance(); }
  }`);
  const rig = await rigWith(manifest);
  await rig.ask(['/notify', 1]);
  expect((await rig.ask(['/s_new', 'patch', 1])).slice(1)).toEqual([
    ['/tssynth/event', 'isf', 1, 'level', 0.5],
    ['/tssynth/event', 'isiii', 1, 'midi', 0x90, 0x3c, 0x40],
  ]);
  expect(rig.log).toEqual(['patch: at 3']);
});

describe('safety', () => {
  test.each([
    ['run', 'void run() { loop { out << 0.5f; while (x > 0) {} advance(); } }', 'value'],
    ['a handler', 'event x (float v) { while (v > 0) {} } void run() { loop { out << 0.5f; advance(); } }', 'event'],
  ])('a loop in %s that never advances is stopped, and the other synths play on', async (_, code, kind) => {
    const rig = await rigWith(
      writePatch(`processor Main { input ${kind} float x; output stream float out;\n${code} }`).manifest,
    );
    for (const id of [1, 2]) await rig.ask(['/s_new', 'patch', id]);
    rig.send(['/n_set', 1, 'x', 1]);
    expect(new Set(rig.run(3)[0])).toEqual(new Set([0.5]));
    expect(rig.log.join('\n')).toMatch(/^ERROR: synth 1 \(patch\) failed and was freed: .*main.soul:2:\d+: .*advance/s);
    expect(rig.engine.tree.get(1)).toBeUndefined();
  });

  test('synths share their data, which goes with the def and its last synth', async () => {
    const { manifest } = writePatch(`processor Main {
      output stream float out; external float[] data [[ sinewave, rate: 4, frequency: 1, numFrames: 1000000 ]];
      void run() { for (int i = 1; ; i += 4) { out << data.at (i); advance(); } }
    }`);
    const rig = await rigWith(manifest);
    const { heap } = rig.engine.machine;
    for (const message of [
      ['/s_new', 'patch', 1],
      ['/n_free', 1],
      ['/d_free', 'patch'],
    ])
      await rig.ask(message);
    const before = heap.used;
    await rig.ask(['/d_load', manifest]);
    for (const id of [1, 2, 3]) rig.send(['/s_new', 'patch', id]);
    rig.send(['/d_free', 'patch']);
    expect(rig.run()[0][9]).toBe(3);
    expect((heap.used - before) / 4e6).toBeCloseTo(1, 1);
    await rig.ask(['/g_freeAll', 0]);
    expect(heap.used).toBe(before);
  });

  test('-P confines the sources and the sound files', async () => {
    const source =
      'processor Main { output stream float out; external float[] data; void run() { out << data.at (0); advance(); } }';
    const { folder, save } = writePatch(source);
    await writeSound(`${folder}/secret.wav`, [1]);
    save('in/main.soul', source);
    symlinkSync(`${folder}/secret.wav`, `${folder}/in/link.wav`);
    await writeSound(`${folder}/in/own.wav`, [1]);
    const load = async (source: string, sound: string) => {
      save('in/p.soulpatch', JSON.stringify({ soulPatchV1: { source, externals: { 'Main::data': sound } } }));
      return (await new Rig({ restrictedPath: `${folder}/in` }).ask(['/d_load', 'p.soulpatch']))[0].at(-1);
    };
    expect(await load('main.soul', 'own.wav')).toBe('/d_load');
    for (const files of [
      ['../main.soul', 'own.wav'],
      ['main.soul', `${folder}/secret.wav`],
      ['main.soul', 'link.wav'],
    ]) {
      expect(await load(files[0], files[1])).toMatch(/outside the restricted path/);
    }
  });
});

test('/d_load of a faulty patch fails with the place, and the older def stays', async () => {
  const { manifest, save } = writePatch(LAST_MIDI);
  const rig = await rigWith(manifest);
  save('main.soul', LAST_MIDI.replace('float (last)', 'float (lost)'));
  expect(await rig.ask(['/d_load', manifest])).toEqual([
    ['/fail', 'ss', '/d_load', expect.stringMatching(/main.soul:5:\d+: .*lost/)],
  ]);
  expect(await rig.ask(['/s_new', 'patch', 1])).toEqual([]);
});

describe('as a piece', () => {
  test('it plays a MIDI file, and ends two seconds after it', async () => {
    const { manifest, save } = writePatch(LAST_MIDI);
    const midiPath = save(
      'song.mid',
      midiFile([
        [
          [0, 0x90, 60, 1],
          [100, 0x80, 60, 2],
        ],
      ]),
    );
    const [sound] = await playPatch(manifest, { midiPath });
    expect([sound.length, sound[1], sound[4799], sound[4800]]).toEqual([2.1 * RATE, 0x903c01, 0x903c01, 0x803c02]);
  });

  test("the MIDI file's tempo reaches it, unless --set gives one", async () => {
    const { manifest, save } = writePatch(`processor Main {
      input event soul::timeline::Tempo tempo; output stream float out; float bpm;
      event tempo (soul::timeline::Tempo t) { bpm = t.bpm; }
      void run() { loop { out << bpm; advance(); } }
    }`);
    const midiPath = save('song.mid', midiFile([[[100, 0xff, 0x51, 3, 0x0f, 0x42, 0x40]]]));
    const [[free], [held]] = [
      await playPatch(manifest, { midiPath }),
      await playPatch(manifest, { midiPath, controls: { bpm: 90 } }),
    ];
    expect([free[4799], free[4800], held[4800]]).toEqual([120, 60, 90]);
  });

  test('it refuses options that mean nothing to it', async () => {
    const { manifest } = writePatch(GAIN);
    await expect(openPatch(manifest, { midiPath: 'x.mid' })).rejects.toThrow('patch has no MIDI input');
    await expect(openPatch(manifest, { controls: { gian: 1 } })).rejects.toThrow(/no parameter 'gian'.* are gain/);
    await expect(openPatch(writePatch(LAST_MIDI).manifest, { inputs: 1 })).rejects.toThrow('no audio input');
  });

  test('render takes an input file and settings, and inspect shows them', async () => {
    const { manifest, folder } = writePatch(GAIN);
    const [input, output] = [await writeSound(`${folder}/in.wav`, [0.125, -0.25]), `${folder}/out.wav`];
    const flags = [manifest, '--set', 'Level=2', '--input', input];
    const rendered = await runTssynth('render', ...flags, '--duration', `${3 / RATE}`, '-o', output);
    expect(rendered).toMatchObject({ code: 0, stderr: '' });
    expect([...(await readSound(output)).samples]).toEqual([0.25, 0.25, -0.5, -0.5, 0, 0]);
    const shown = expect.stringMatching(/gain .*Level .*\+2\.00 x/);
    expect(await runTssynth('inspect', ...flags)).toMatchObject({ code: 0, stdout: shown });
  });
});
