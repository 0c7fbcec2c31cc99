import { expect, test, vi } from 'vitest';
import { catalogueOf } from '../../src/core/catalogue.ts';
import { hostFunction, table } from '../../src/core/dsp/index.ts';
import { job } from '../../src/core/engine/jobs.ts';
import { offerAs, type Plugin } from '../../src/core/plugin.ts';
import * as plugins from '../../src/plugins.ts';
import { bundle, encode } from '../support/packets.ts';
import { defFile, Rig } from '../support/rig.ts';
import { callerOf, playerOf, scalerBy } from './plugins.ugens.ts';

const KINDS = Object.keys(catalogueOf([]));

const withUGen = (id: string, make: () => unknown): Plugin => ({
  id,
  hash: '',
  ugens: offerAs([id], async () => make()),
});
const rigWith = (...more: Plugin[]) => new Rig({ catalogue: () => catalogueOf([plugins.superCollider, ...more]) });

/** Plays the UGen alone, and gives its first samples. */
async function play(rig: Rig, ugen: string) {
  const def = defFile(ugen, (graph) => graph.add('Out', 'ar', [0, ...graph.add(ugen, 'ar', [])], { outputs: 0 }));
  expect(await rig.ask(['/d_recv', def])).toEqual([['/done', 's', '/d_recv']]);
  rig.send(['/s_new', ugen, 1, 0, 0]);
  const samples = [...rig.run()[0].subarray(0, 4)];
  rig.send(['/n_free', 1]);
  return samples;
}

test.each(KINDS)("the package's plug-ins have just the %s that they list", async (kind) => {
  const shelf = catalogueOf(Object.values(plugins))[kind];
  const parts = await shelf.all();
  expect(shelf.names.filter((name) => parts.get(name) === undefined)).toEqual([]);
});

test('an offer is loaded once, when one of its names is first used', async () => {
  const [used, unused] = [vi.fn(() => scalerBy(2)), vi.fn(() => scalerBy(3))];
  const rig = rigWith(withUGen('Used', used), withUGen('Unused', unused));
  expect(used).not.toHaveBeenCalled();
  await play(rig, 'Used');
  await play(rig, 'Used');
  expect([used.mock.calls.length, unused.mock.calls.length]).toEqual([1, 0]);
});

test.each([
  ['A', 'B'],
  ['B', 'A'],
])('tables of one name keep their own values when %s is loaded before %s', async (...order) => {
  const values = { A: [1, 2, 3, 4], B: [5, 6, 7, 8] };
  const rig = rigWith(...order.map((id) => withUGen(id, () => playerOf(table('steps', 4, (at) => values[id][at])))));
  for (const id of [...order, ...order]) expect(await play(rig, id)).toEqual(values[id]);
});

test('an engine holds equal tables once', async () => {
  const large = () => playerOf(table('ramp', 1 << 18, (at) => at));
  const rig = rigWith(withUGen('A', large), withUGen('B', large));
  await play(rig, 'A');
  const { used } = rig.engine.machine.heap;
  expect(await play(rig, 'B')).toEqual([0, 1, 2, 3]);
  expect(rig.engine.machine.heap.used - used).toBeLessThan(1 << 18);
});

test('kernels of one name keep their own code', async () => {
  const rig = rigWith(
    withUGen('Twice', () => scalerBy(2)),
    withUGen('Thrice', () => scalerBy(3)),
  );
  expect([await play(rig, 'Twice'), await play(rig, 'Thrice')].map(([first]) => first)).toEqual([2, 3]);
});

test('each engine calls the host function of its own plug-in', async () => {
  for (const answer of [1, 2]) {
    const ask = hostFunction('ask', [], 'f32', () => answer, [], 'now');
    const plugin = { ...withUGen('Asker', () => callerOf(ask)), hostFunctions: offerAs(['ask'], async () => ask) };
    expect((await play(rigWith(plugin), 'Asker'))[0]).toBe(answer);
  }
});

test("a plug-in's command keeps its place among the asynchronous ones while it loads, and reaches its job", async () => {
  function* double(engine, value: number) {
    engine.buses.controls[0] = yield* job('double', value);
  }
  const rig = rigWith({
    id: 'doubler',
    hash: '',
    jobs: offerAs(['double'], async () => (value: number) => 2 * value),
    commands: offerAs(['/double'], async () => (engine, args) => ({
      work: double(engine, args.int()),
      completion: args.blob(),
    })),
  });
  for (const value of [21, 4]) {
    rig.send(['/double', value, encode(['/c_get', 0])]);
    expect(await rig.ask(['/sync', 1])).toEqual([
      ['/c_set', 'if', 0, 2 * value],
      ['/done', 's', '/double'],
      ['/synced', 'i', 1],
    ]);
  }
});

test("a synth's sets, MIDI and unit commands wait in one queue, in order and with their frames", async () => {
  const rig = rigWith(withUGen('Listener', () => callerOf(() => 0, true)));
  const def = defFile('listener', (graph) => {
    graph.add('Listener', 'kr', []);
    graph.control('x', 0);
  });
  await rig.ask(['/d_recv', def]);
  const unit = rig.engine.defs.get('listener').body.outline.eventUnit;
  rig.send(['/s_new', 'listener', 1, 0, 0, 'x', 3]);
  rig.send(bundle((64 + 20) / 48000, ['/u_cmd', 1, unit, 'say', 'hello'], ['/n_set', 0, 'x', 4]));
  rig.send(bundle((64 + 10) / 48000, ['/tssynth/midi', 0, 0x90, 60, 100]));
  rig.run();
  expect(rig.engine.tree.get(1).queue.events).toEqual([
    { frame: 0, control: 0, value: 3 },
    { frame: 10, midi: 0x903c64 },
    { frame: 20, command: 'say', text: 'hello' },
    { frame: 20, control: 0, value: 4 },
  ]);
});

test('a plug-in that does not load is named, and tried again', async () => {
  const load = vi.fn().mockRejectedValueOnce(new Error('no such file')).mockResolvedValue({ A: 1 });
  const { ugens } = catalogueOf([{ id: 'mine', hash: '', ugens: { names: ['A'], load } }]);
  await expect(ugens.find('A')).rejects.toThrow('the plug-in mine could not be loaded: no such file');
  expect(await ugens.find('A')).toBe(1);
});

test('a name that two plug-ins offer, or that one lists and lacks, is refused', async () => {
  const plugin = (id, names, parts) => ({ id, hash: '', ugens: { names, load: async () => parts } });
  expect(() => catalogueOf([plugin('a', ['X'], {}), plugin('b', ['X'], {})])).toThrow("a and b both have 'X'");
  const unlisted = catalogueOf([plugin('a', ['X'], { X: 1 }), plugin('b', undefined, { X: 2 })]);
  await expect(unlisted.ugens.all()).rejects.toThrow("a and b both have 'X'");
  await expect(catalogueOf([plugin('a', ['X', 'Y'], { X: 1 })]).ugens.find('X')).rejects.toThrow("about 'Y'");
});
