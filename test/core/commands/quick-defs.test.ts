import { expect, test } from 'vitest';
import { defFile, Rig } from '../../support/rig.ts';

const PARTIALS = 40;
const BLOCKS_IN_A_SECOND = 750;

/** Adds a constant of 1 for each partial. */
const large = defFile('large', (graph) => {
  for (let partial = 0; partial < PARTIALS; partial++)
    graph.add('Out', 'ar', [0, ...graph.add('K2A', 'ar', [1])], { outputs: 0 });
});

async function withLarge(options = {}) {
  const rig = new Rig(options);
  await rig.ask(['/d_recv', large]);
  const formAfter = async (blocks: number) => {
    rig.run(blocks);
    await rig.finishJobs();
    return rig.engine.defs.get('large')?.body.code.best?.form;
  };
  return { rig, formAfter };
}

test('a large def that is played at once, and only once, stays in the quick form', async () => {
  const { rig, formAfter } = await withLarge();
  rig.send(['/s_new', 'large', 1, 0, 0]);
  expect(rig.run()[0][0]).toBe(PARTIALS);
  expect(await formAfter(BLOCKS_IN_A_SECOND)).toBe('quick');
});

test('one that is kept for later is fused', async () => {
  const { formAfter } = await withLarge();
  expect(await formAfter(1)).toBe('quick');
  expect(await formAfter(BLOCKS_IN_A_SECOND)).toBe('fused');
});

test('a second synth has it fused, and synths of both forms play side by side and free their code', async () => {
  const { rig, formAfter } = await withLarge();
  for (const id of [1, 2]) rig.send(['/s_new', 'large', id, 0, 0]);
  expect(await formAfter(1)).toBe('fused');
  rig.send(['/s_new', 'large', 3, 0, 0]);
  const { tree, machine } = rig.engine;
  const entries = [1, 3].map((id) => tree.get(id)?.code?.render);
  expect(entries[0]).not.toBe(entries[1]);
  expect(rig.run()[0][0]).toBe(3 * PARTIALS);
  rig.send(['/d_free', 'large']);
  rig.send(['/n_free', 1, 3]);
  expect(rig.run()[0][0]).toBe(PARTIALS);
  rig.send(['/n_free', 2]);
  expect(entries.map((entry) => machine.functions.wasm.get(entry))).toEqual([null, null]);
});

test("a score's defs are fused as they arrive", async () => {
  const { formAfter } = await withLarge({ scored: true });
  expect(await formAfter(0)).toBe('fused');
});
