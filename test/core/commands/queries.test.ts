import { describe, expect, test } from 'vitest';
import { bundle, float } from '../../support/packets.ts';
import { UGENS } from '../../support/plugins.ts';
import { answersTo, joinRows, rowsOf } from '../../support/queries.ts';
import { defFile, Rig } from '../../support/rig.ts';
import { knobs, several, withVariants } from './defs.ts';

/** The least that a UDP client reads. */
const SMALL_DATAGRAM = 8192;

describe('contents', () => {
  test('UGens are listed, all or by name', async () => {
    const rig = new Rig({ maxReplyBytes: SMALL_DATAGRAM });
    const list = async (...names: string[]) => {
      rig.send(['/tssynth/ugens', ...names]);
      await rig.finishJobs();
      return rowsOf(rig, ['/none'], 4);
    };
    expect((await list()).map(([name]) => name)).toEqual([...UGENS.keys()]);
    expect(await list('SinOsc', 'Nothing', 'In')).toEqual([
      ['SinOsc', 'ar kr', 'freq phase', 1],
      ['In', 'ar kr', 'bus', -1],
    ]);
  });

  test('defs are listed with their variants, and an empty list is still answered', async () => {
    const rig = new Rig();
    expect(answersTo(rig, ['/tssynth/defs'])).toEqual([['/tssynth/defs.reply', 'ii', 0, 0]]);
    await rig.ask(['/d_recv', withVariants('v')]);
    const rows = rowsOf(rig, ['/tssynth/defs'], 3);
    expect(rows.map(([name, , controls]) => [name, controls])).toEqual(['v', 'v.low', 'v.high'].map((n) => [n, 7]));
    expect(answersTo(rig, ['/tssynth/controls', 'v.low'])[0].slice(2, 7)).toEqual(['v.low', 7, 0, 'freq', 110]);
  });

  test("a def's controls come with their defaults, and a synth's with their values or buses", async () => {
    const rig = new Rig();
    await rig.ask(['/d_recv', knobs()]);
    rig.send(['/s_new', 'knobs', 5, 0, 0, 'freq', 330, 'amp', 'c7']);
    const rest = ['list', 1, 0, 'list', 2, 0, 'list', 3, 0, 'signal', 0, 0, 'bus', 100, 0];
    const valuesOf = (subject) => answersTo(rig, ['/tssynth/controls', subject])[0].slice(2);
    expect(valuesOf('knobs')).toEqual(['knobs', 7, 0, 'freq', 440, 0, 'amp', Math.fround(0.1), 0, ...rest]);
    expect(valuesOf(5)).toEqual([5, 7, 0, 'freq', 330, 0, 'amp', 'c7', 0, ...rest]);
    expect(valuesOf(6)).toEqual(['/tssynth/controls', 'Synth 6 not found']);
    expect(valuesOf('other')).toEqual(['/tssynth/controls', 'SynthDef other not found']);
    expect(rig.log).toEqual([]);
  });

  test('annotations follow their control as keys and values', async () => {
    const rig = new Rig();
    await rig.ask(['/d_recv', several(['plain', 1])]);
    const { outline, source } = rig.engine.defs.get('plain').body;
    const parameterNames = [{ name: 'freq', index: 0, annotations: { unit: 'Hz', max: 0.5, hidden: true } }];
    rig.engine.defs.define({ outline: { ...outline, name: 'rich', parameterNames }, source });
    expect(answersTo(rig, ['/tssynth/controls', 'rich'])).toEqual([
      ['/tssynth/controls.reply', 'siisfisssfsi', 'rich', 1, 0, 'freq', 1, 3, 'unit', 'Hz', 'max', 0.5, 'hidden', 1],
    ]);
  });

  test('nodes are listed in their order, with their parents and whether they run', async () => {
    const rig = new Rig();
    await rig.ask(['/d_recv', knobs()]);
    rig.send(bundle(null, ['/g_new', 1, 0, 0, 2, 1, 0], ['/s_new', 'knobs', 9, 0, 1], ['/n_run', 9, 0]));
    expect(rowsOf(rig, ['/tssynth/nodes'], 5)).toEqual([
      [0, -1, 1, 1, ''],
      [1, 0, 1, 1, ''],
      [9, 1, 0, 0, 'knobs'],
      [2, 0, 1, 1, ''],
    ]);
  });

  test('a node that takes the id of another has another serial number', () => {
    const rig = new Rig();
    const serials = () => rowsOf(rig, ['/tssynth/nodes', 1], 6).map((row) => row[5]);
    rig.send(['/g_new', 1, 0, 0]);
    const [root, first] = serials();
    for (const message of [
      ['/n_free', 1],
      ['/g_new', 1, 0, 0],
    ])
      rig.send(message);
    const [sameRoot, second] = serials();
    expect([sameRoot, new Set([root, first, second]).size]).toEqual([root, 3]);
  });

  test('long lists come in small parts, spread over blocks, and tell of one moment', async () => {
    const rig = new Rig({ maxNodes: 8192, maxReplyBytes: SMALL_DATAGRAM, realTime: true });
    const names = Array.from({ length: 40 }, (_, index) => `${index}`.padEnd(250, 'x'));
    await rig.ask(['/d_recv', several(...names.map((name) => [name, 1]), ['short', 1])]);
    expect(new Set(rowsOf(rig, ['/tssynth/defs'], 3).map(([name]) => name))).toEqual(new Set([...names, 'short']));
    for (let id = 1; id <= 5000; id++) rig.send(['/s_new', 'short', id, 1, 0]);
    expect(rowsOf(rig, ['/tssynth/nodeCpu', float(0.01)], 2)).toHaveLength(5001);
    rig.send(['/tssynth/nodes']);
    rig.send(['/g_freeAll', 0]);
    const first = rig.replies();
    expect(first).toHaveLength(1);
    const rows = joinRows([...first, ...answersTo(rig, ['/none'])], 5);
    expect(rows.slice(1)).toEqual(Array.from({ length: 5000 }, (_, index) => [index + 1, 0, 0, 1, 'short']));
  });
});

test('the status counts late bundles, and keeps the worst', () => {
  const rig = new Rig();
  rig.run(750);
  for (const time of [0.75, 0.5, 0.9, 5]) rig.send(bundle(time, ['/none']));
  const [[, , ...pairs]] = answersTo(rig, ['/tssynth/status']);
  const status = Object.fromEntries(pairs.flatMap((key, index) => (index % 2 ? [] : [[key, pairs[index + 1]]])));
  expect(status).toMatchObject({ lateBundles: 3, worstLateness: 0.5, scheduledBundles: 4, dropouts: 0, outputs: 2 });
});

describe('signals', () => {
  const SINE = defFile('sine', (g) => {
    const sine = g.add('SinOsc', 'ar', [750, 0])[0];
    g.add('Out', 'ar', [1, g.add('BinaryOpUGen', 'ar', [sine, 0.5], { specialIndex: 2 })[0]], { outputs: 0 });
  });
  async function playing(options = {}) {
    const rig = new Rig(options);
    await rig.ask(['/d_recv', SINE]);
    await rig.ask(['/s_new', 'sine', 1]);
    return rig;
  }

  test('levels are the peak and RMS of each bus, and a bus that is no longer written is silent', async () => {
    const rig = await playing();
    expect(rowsOf(rig, ['/tssynth/levels'], 3)).toEqual([
      [0, 0, 0],
      [1, expect.closeTo(0.5, 4), expect.closeTo(0.5 / Math.SQRT2, 4)],
    ]);
    rig.send(['/n_free', 1]);
    expect(rowsOf(rig, ['/tssynth/levels', 1, 1, float(0.01)], 3)).toEqual([[1, 0, 0]]);
  });

  test.each([1, 64, 4096])('the scope gives the very samples, in blocks of %i', async (blockSize) => {
    const rig = await playing({ blockSize });
    rig.send(['/tssynth/scope', 0, 2, 3000]);
    const [left, right] = rig.run(Math.ceil(3000 / blockSize));
    const expected = Array.from({ length: 3000 }, (_, frame) => [left[frame], right[frame]]).flat();
    expect(joinRows(answersTo(rig, ['/none']), 1).flat()).toEqual(expected);
    expect(Math.max(...expected)).toBeCloseTo(0.5, 3);
  });
});

describe('a query that takes time', () => {
  test("holds up only its own client's /sync", () => {
    const rig = new Rig();
    rig.send(['/tssynth/defCpu', float(0.1)], 1);
    rig.send(['/tssynth/levels', 0, 1, float(0.01)], 1);
    for (const client of [1, 2]) rig.send(['/sync', 1], client);
    rig.run(74);
    expect([1, 2].map((client) => rig.replies(client).map(([address]) => address))).toEqual([
      ['/tssynth/levels.reply'],
      ['/synced'],
    ]);
    rig.run();
    expect(rig.replies(1).map(([address]) => address)).toEqual(['/tssynth/defCpu.reply', '/synced']);
  });

  test('is limited in number, and ends with its client', () => {
    const rig = new Rig();
    for (let count = 0; count <= 128; count++) rig.send(['/tssynth/defCpu', 10], 1);
    expect(rig.replies(1)).toEqual([
      ['/fail', 'ss', '/tssynth/defCpu', 'too many queries are under way (the limit is 128)'],
    ]);
    rig.engine.disconnect(1);
    expect(rig.engine.profiler.beginBlock()).toBeUndefined();
    expect(rowsOf(rig, ['/tssynth/defs'], 3)).toEqual([]);
  });
});

test('/dumpOSC leaves the queries out', () => {
  const rig = new Rig();
  for (const message of [['/dumpOSC', 3], ['/tssynth/status'], ['/tssynth/nodes']]) rig.send(message);
  expect(rig.log).toEqual([]);
  rig.send(['/tssynth/key', 1, 1]);
  expect(rig.log[0]).toBe('[ "/tssynth/key", 1, 1 ]');
});

test.each([
  [['/tssynth/defCpu', 0], 'needs a number of seconds above 0, and at most 10'],
  [['/tssynth/nodeCpu', 'long'], 'needs a number of seconds above 0, and at most 10'],
  [['/tssynth/levels', 1023, 2], '2 buses from 1023 on are not among the 1024 audio buses'],
  [['/tssynth/scope', 0, 65], 'the count of buses must be from 0 to 64'],
  [['/tssynth/scope', 0, 2, 40000], 'needs at least one frame, and at most 65536 samples in all'],
  [['/tssynth/controls'], "wrong argument type: expected a synthdef's name or a synth's id"],
  [['/tssynth/defs', 3], 'wrong argument type: expected a name'],
])('%j is refused', (message, cause) => {
  expect(answersTo(new Rig(), message)).toEqual([['/fail', 'ss', message[0], cause]]);
});
