// What the compiler computes before it is needed: the addresses of gathers, and what follows from the controls.
import { expect, test } from 'vitest';
import { walk } from '../../../src/core/compiler/ir.ts';
import { watchPasses } from '../../../src/core/compiler/watch.ts';
import { DEFAULT_OPTIONS } from '../../../src/core/engine/host.ts';
import { readSynthDefs } from '../../../src/core/synthdef/read.ts';
import { compileDef } from '../../support/plugins.ts';
import { defFile, Rig } from '../../support/rig.ts';

const SINE = defFile('sine', (g) => {
  g.add('Out', 'ar', [0, ...g.add('SinOsc', 'ar', [g.control('freq', 750), 0])], { outputs: 0 });
});

/** The block's code once its loops are written. */
function blockOf(bytes) {
  let block = [];
  const usual = watchPasses((pass, procedures, name) => {
    if (pass !== 'lowering loops' || name !== 'sine') return;
    block = procedures.map(({ body }) => body).find((body) => body.some(({ op }) => op === 'loop'));
  });
  try {
    compileDef(readSynthDefs(bytes)[0], DEFAULT_OPTIONS);
  } finally {
    watchPasses(usual);
  }
  return block;
}

test("a sine's addresses are computed in a loop before the one that reads the table", () => {
  const loops = blockOf(SINE).filter(({ op }) => op === 'loop');
  const has = (wanted) => loops.map(({ blocks }) => blocks[0].some(({ op }) => op === wanted));
  expect(has('shr')).toEqual([true, false]);
  expect(has('loadPair')).toEqual([false, true]);
});

test('its step is only computed when a control has changed', () => {
  const block = blockOf(SINE);
  let conversions = 0;
  walk(block, ({ op }) => {
    conversions += Number(op === 'toI32');
  });
  expect(conversions).toBeGreaterThan(0);
  expect(block.filter(({ op }) => op === 'toI32')).toEqual([]);
});

test('and so it follows a control that is set, and a bus that one is mapped to', async () => {
  const rig = new Rig({ sampleRate: 48000, blockSize: 64 });
  await rig.ask(['/d_recv', SINE]);
  const changes = [
    [1, ['/s_new', 'sine', 1, 0, 0]],
    [2, ['/n_set', 1, 'freq', 1500]],
    [2, ['/c_set', 0, 2250]],
    [3, ['/n_map', 1, 'freq', 0]],
    [4, ['/c_set', 0, 3000]],
  ];
  // Each block holds a whole number of cycles.
  for (const [cycles, message] of changes) {
    rig.send(message as never);
    const errors = rig.run(2)[0].map((y, n) => Math.abs(y - Math.sin((2 * Math.PI * (cycles as number) * n) / 64)));
    expect(Math.max(...errors)).toBeLessThan(1e-4);
  }
});
