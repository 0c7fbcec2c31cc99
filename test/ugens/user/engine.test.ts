// A user's UGens in an engine: fuel, random numbers, and new code.
import { afterEach, expect, test } from 'vitest';
import { renewDefs } from '../../../src/core/engine/renew-defs.ts';
import { GraphBuilder } from '../../../src/core/synthdef/graph.ts';
import { writeSynthDefs } from '../../../src/core/synthdef/write.ts';
import { catalogueWith } from '../../../src/hosts/node/user-ugens/catalogue.ts';
import { register } from '../../../src/hosts/node/user-ugens/registry.ts';
import { defFile, Rig, renderInMemory } from '../../support/rig.ts';
import { steadyDef } from '../../support/subcommands.ts';
import { fileOf, HEAD, withSetup } from './files.ts';

afterEach(() => register('test', []));

/** `A` of the control `x`, on bus 1. */
const defOf = (name = 'A', rate = 'ar') =>
  defFile('own', (graph) => {
    const x = graph.add('K2A', 'ar', [graph.control('x', 1)]);
    graph.add('Out', 'ar', [1, ...graph.add('K2A', 'ar', graph.add(name, rate, [...x, 0.5]))], { outputs: 0 });
  });
const audioDef = defFile('own', (graph) => {
  const x = graph.add('K2A', 'ar', [graph.control('x', 1)]);
  graph.add('Out', 'ar', [1, ...graph.add('A', 'ar', [...x, 0.5])], { outputs: 0 });
});

async function rigWith(text: string, def = audioDef) {
  await register('test', [fileOf(text)]);
  // Its jobs see each new registration, as a live compiler's do.
  const current = new Proxy({}, { get: (_, kind) => catalogueWith()[kind] });
  const rig = new Rig({ catalogue: () => current });
  expect(await rig.ask(['/d_recv', def])).toEqual([['/done', 's', '/d_recv']]);
  return rig;
}

test.each([
  ['a sample', 'return () => { let y = 0;\nwhile (x > 0) y = Math.sin(y + x);\nreturn y + 1; };', ['5:1']],
  ['setup', 'let y = 0;\nwhile (x > 0) y++;\nreturn () => x + y;', ['5:1']],
  [
    'an inner loop',
    'return () => { let y = 1;\nfor (let i = 0; i < 4; i++)\nfor (;;) { if (x > 0) continue; break; }\nfor (let i = 0; i < 4; i++) y += x;\nreturn y; };',
    ['6:1', '5:1'],
  ],
  [
    'a kernel',
    'const f = kernel((v: f32): f32 => {\nwhile (v > 0) {}\nreturn 1; });\nreturn () => f(x);',
    ['5:1', '7:14'],
  ],
  [
    'chunks of chunks',
    'const a = floats(1e6);\nreturn () => { eachChunk([chunks(a, 1)], () =>\neachChunk([chunks(a, 1)], ([v]) => { v[0] += x; }));\nreturn a[0]; };',
    ['6:1', '5:16'],
  ],
  [
    'routines that fan out',
    'let y = 1; const f = times(60, () => 0).reduce((g) => routine((): void => { g(); g(); }), () => { y += x; });\nreturn () => { if (x > 0) f(); return y; };',
    ['4:55'],
  ],
])('a synth that is stuck in %s is freed, and the others play on', async (_, body, places) => {
  const rig = await rigWith(withSetup(body));
  await rig.ask(['/d_recv', steadyDef]);
  rig.send(['/s_new', 'steady', 10, 0, 0]);
  rig.send(['/s_new', 'own', 11, 0, 0]);
  const [steady, stuck] = rig.run(4);
  expect([new Set(steady), new Set(stuck)]).toEqual([new Set([0.5]), new Set([0])]);
  expect(rig.engine.tree.synthCount).toBe(1);
  expect(rig.log.map((line) => /^own: a\.ts:(\d+:\d+): this ran for too long/.exec(line)?.[1])).toEqual(places);
});

test('a stream that is stuck is freed too', async () => {
  const text = `${HEAD}export const A = ugen({ rates: ['dr'], inputs: { x: 0, k: 0 }, setup: ({ x }) => ({
    next() { while (x > 0) {} return 1; }, reset() {} }) });`;
  const def = defFile('own', (graph) => {
    graph.add(
      'Out',
      'ar',
      [1, ...graph.add('Duty', 'ar', [0.001, 0, 0, ...graph.add('A', 'dr', [graph.control('x', 1), 0])])],
      { outputs: 0 },
    );
  });
  const rig = await rigWith(text, def);
  await rig.ask(['/s_new', 'own', 11, 0, 0]);
  rig.run();
  expect([rig.engine.tree.synthCount, rig.log]).toEqual([
    0,
    [expect.stringMatching(/a\.ts:4:14: this ran for too long/)],
  ]);
});

test('each block has fresh fuel, enough for a thousand taps in each sample', async () => {
  const rig = await rigWith(withSetup('return () => { let y = 0; for (let i = 0; i < 1000; i++) y += x; return y; };'));
  rig.send(['/s_new', 'own', 11, 0, 0]);
  expect([new Set(rig.run(300)[1]), rig.log]).toEqual([new Set([1000]), []]);
});

test("Math.random() is uniform noise, from the synth's generator", async () => {
  const rig = await rigWith(withSetup('return () => x * Math.random();'));
  rig.send(['/s_new', 'own', 11, 0, 0]);
  const sorted = rig.run(100)[1].sort();
  for (const share of [0.01, 0.25, 0.5, 0.75, 0.99]) expect(sorted[share * 6400]).toBeCloseTo(share, 1);
});

test('audio at an input that is read once a block is warned of', async () => {
  const rig = await rigWith(withSetup('return () => x;').replace('x: signal()', 'x: 0'));
  await rig.ask(['/s_new', 'own', 11, 0, 0]);
  expect(rig.log).toEqual([expect.stringMatching(/^WARNING: own: A reads 'x' once a block.*signal\(\)$/)]);
});

test("a user's UGen counts before one of sc3-plugins that has its name", async () => {
  const rig = await rigWith(
    withSetup('return () => 7;').replace('const A', 'const Decimator'),
    defOf('Decimator', 'kr'),
  );
  await rig.ask(['/tssynth/ugens']);
  rig.send(['/s_new', 'own', 11, 0, 0]);
  expect(new Set(rig.run()[1])).toEqual(new Set([7]));
});

test('after new code, old synths play on as they were, and get no gang of the new', async () => {
  const counting = (step: number, state: string) =>
    withSetup(`${state} let y = 0; return () => { y = ${step} + k * y; return y; };`);
  const rig = await rigWith(counting(1, ''));
  await rig.ask(['/notify', 1]);
  await register('test', [fileOf(counting(100, 'const f = floats(64);'))]);
  // These ask for a gang, between the compiler's news and the engine's.
  for (let id = 100; id < 116; id++) rig.send(['/s_new', 'own', id, 0, 0]);
  await rig.finishJobs();
  expect(rig.run(2)[1].at(-1)).toBe(16 * 2);
  rig.replies();

  renewDefs(rig.engine, ['A']);
  await rig.finishJobs();
  expect(rig.replies()).toEqual([['/tssynth/reloaded', 's', 'own']]);
  rig.send(['/s_new', 'own', 200, 0, 0]);
  expect(rig.run(2)[1].at(-1)).toBe(16 * 2 + 200);
  expect((await rig.ask(['/g_freeAll', 0])).filter(([address]) => address === '/d_removed')).toEqual([]);
});

test('a def that the new code does not suit keeps the old', async () => {
  const rig = await rigWith(withSetup('return () => 3 * x;'));
  await register('test', [fileOf(withSetup('return () => 4;').replace('k: 0.5', 'k: 0.5, more: 0'))]);
  renewDefs(rig.engine, ['A']);
  await rig.finishJobs();
  rig.send(['/s_new', 'own', 200, 0, 0]);
  expect(rig.run()[1][0]).toBe(3);
  expect(rig.log).toEqual([expect.stringMatching(/^ERROR: own was not reloaded.*needs 3 inputs, and has 2/)]);
});

test('an input that moves, and is only read in setup, is warned of', async () => {
  const rig = await rigWith(withSetup('const gain = 2 * x + k; return () => gain;'));
  await rig.ask(['/s_new', 'own', 11, 0, 0]);
  expect(rig.log).toEqual([expect.stringMatching(/^WARNING: own: A does not follow 'x' after.*perBlock\(\)$/)]);
});

test('the quick form, and a def with a clock of its own, sound as the fused form', async () => {
  const text = withSetup(`const echo = comb(100, k); let y = 0;
    return () => { for (let i = 0; i < 3; i++) y = 0.5 * (y + x); return x + 0.1 * echo(y); };`);
  const chain = (blockSize?: number) => {
    const graph = new GraphBuilder();
    let sound = graph.add('LFSaw', 'ar', [300, 0]);
    for (let stage = 0; stage < 32; stage++) sound = graph.add('A', 'ar', [...sound, 0.5]);
    graph.add('Out', 'ar', [1, ...sound], { outputs: 0 });
    return writeSynthDefs([{ ...graph.build('own'), blockSize }]);
  };
  const heard = [];
  for (const [def, form] of [
    [chain(), 'quick'],
    [chain(1), 'fused'],
  ]) {
    const rig = await rigWith(text, def);
    expect(rig.engine.defs.get('own').body.code.best.form).toBe(form);
    rig.send(['/s_new', 'own', 11, 0, 0]);
    heard.push(rig.run(16)[1]);
  }
  const { channels } = await renderInMemory([
    [0, ['/d_recv', chain()], ['/s_new', 'own', 11, 0, 0]],
    [0.1, [0]],
  ]);
  expect(heard).toEqual([0, 1].map(() => channels[1].slice(0, 1024)));
  expect(Math.max(...heard[0])).toBeGreaterThan(1);
});
