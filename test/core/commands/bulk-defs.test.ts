import { expect, test } from 'vitest';
import { defFile, Rig } from '../../support/rig.ts';

const NAMES = Array.from({ length: 20 }, (_, index) => `def${index}`);

const steady = (name: string) =>
  defFile(name, (graph) => graph.add('Out', 'ar', [0, ...graph.add('K2A', 'ar', [0.5])], { outputs: 0 }));

async function loadInBulk(rig: Rig) {
  for (const name of NAMES) rig.send(['/d_recv', steady(name)]);
  await rig.finishJobs();
}

const uncompiled = (rig: Rig) => NAMES.filter((name) => !rig.engine.defs.get(name)?.body.code.best);

test('defs that come in bulk to a silent server are compiled when it is idle', async () => {
  const rig = new Rig();
  await loadInBulk(rig);
  // The first starts with none behind it.
  expect(uncompiled(rig)).toEqual(NAMES.slice(1));
  rig.run();
  await rig.finishJobs();
  expect(uncompiled(rig)).toEqual([]);
  await rig.ask(['/d_recv', steady('alone')]);
  expect(rig.engine.defs.get('alone')?.body.code.best).toBeDefined();
});

test('a synth of a def with no code yet is in the tree at once, and sounds when a job has compiled that', async () => {
  const rig = new Rig();
  await rig.ask(['/notify', 1]);
  await loadInBulk(rig);
  rig.run();
  rig.replies();
  rig.send(['/s_new', 'def1', 1, 0, 0]);
  rig.send(['/s_new', 'def0', 2, 3, 1]);
  expect(rig.replies().map(([address, , id]) => [address, id])).toEqual([
    ['/n_go', 1],
    ['/n_go', 2],
  ]);
  expect(rig.run()[0][0]).toBe(0.5);
  await rig.finishJobs();
  expect(rig.run()[0][0]).toBe(1);
  expect(rig.replies()).toEqual([]);
  rig.send(['/n_free', 1]);
  expect(rig.run()[0][0]).toBe(0.5);
});

test('synths that wait start together, and one that is freed meanwhile never does', async () => {
  const rig = new Rig();
  await loadInBulk(rig);
  for (const id of [1, 2, 3]) rig.send(['/s_new', `def${id}`, id, 1, 0]);
  rig.run();
  rig.send(['/n_free', 3]);
  await rig.finishJobs(1);
  expect(rig.run()[0][0]).toBe(0);
  await rig.finishJobs(1);
  expect(rig.run()[0][0]).toBe(1);
  await rig.finishJobs();
  expect(rig.run()[0][0]).toBe(1);
});

test('a node made after a waiting synth is freed is not taken for it', async () => {
  const rig = new Rig();
  await loadInBulk(rig);
  rig.send(['/s_new', 'def1', 1, 1, 0]);
  rig.send(['/n_free', 1]);
  rig.send(['/g_new', 2, 1, 0]);
  rig.run();
  await rig.finishJobs();
  expect(rig.run()[0][0]).toBe(0);
  rig.replies();
  expect(await rig.ask(['/g_queryTree', 0])).toEqual([['/g_queryTree.reply', 'iiiii', 0, 0, 1, 2, 0]]);
  expect(rig.log).toEqual([]);
});

test('a synth that has waited starts with its first values, and then takes those that were set since', async () => {
  const rig = new Rig();
  const level = (name: string) =>
    defFile(name, (graph) => {
      const [first, second] = ['a', 'b'].map((control) => graph.add('K2A', 'ar', [graph.control(control, 0)])[0]);
      graph.add('Out', 'ar', [0, first, second], { outputs: 0 });
    });
  for (const name of NAMES) rig.send(['/d_recv', level(name)]);
  await rig.finishJobs();
  rig.send(['/c_set', 7, 0.75]);
  rig.send(['/s_new', 'def1', 1, 0, 0, 'a', 0.25, 'b', 'c7']);
  rig.run();
  rig.send(['/n_set', 1, 'a', 0.5]);
  await rig.finishJobs();
  const [a, b] = rig.run(3);
  expect([a[0], a[128], b[0]]).toEqual([0.25, 0.5, 0.75]);
});

test('a def that turns out not to compile is named, its waiting synth is freed, and later ones fail', async () => {
  const rig = new Rig();
  const endless = (name: string) =>
    defFile(name, (graph) => {
      let [stream] = graph.add('Dseries', 'dr', [1, 0, 1]);
      for (let level = 0; level < 20; level++) [stream] = graph.add('BinaryOpUGen', 'dr', [stream, stream]);
      graph.add('Demand', 'kr', [1, 0, stream]);
    });
  for (const name of NAMES) rig.send(['/d_recv', name === 'def1' ? endless(name) : steady(name)]);
  await rig.finishJobs();
  await rig.ask(['/s_new', 'def1', 1, 0, 0]);
  expect(rig.log).toEqual([
    expect.stringMatching(/^WARNING: def1 does not compile: .*the limit/),
    expect.stringMatching(/^ERROR: synth 1 \(def1\) failed and was freed: .*the limit/),
  ]);
  expect(rig.engine.tree.synthCount).toBe(0);
  expect(await rig.ask(['/s_new', 'def1', 1, 0, 0])).toEqual([
    ['/fail', 'ss', '/s_new', expect.stringContaining('the limit')],
  ]);
});

test('while a synth plays, every def is compiled before its /done', async () => {
  const rig = new Rig();
  await rig.ask(['/d_recv', steady('first')]);
  rig.send(['/s_new', 'first', 1, 0, 0]);
  await loadInBulk(rig);
  expect(uncompiled(rig)).toEqual([]);
});
