import { expect, test } from 'vitest';
import { walk } from '../../../src/core/compiler/ir.ts';
import { watchPasses } from '../../../src/core/compiler/watch.ts';
import { runGraph } from '../../support/chain.ts';
import * as ugens from './resting.ugens.ts';

const BLOCK = 16;
const slopes = [0, 0, 0.25, 0, 0, -1, 0.5, 0].flatMap((slope) => new Array(BLOCK).fill(slope));
const input = Float32Array.from(slopes, (_, n) => ((n * n) % 7) - 3);

const render = (name: string) =>
  runGraph({ ...ugens }, { blockSize: BLOCK, inputs: [input, Float32Array.from(slopes)] }, (graph, [x, slope]) =>
    graph.add(name, 'ar', [x, ...graph.add('A2K', 'kr', [slope])]),
  )[0];

test.each([
  ['RestsAtZero', 0],
  ['RestsAtMinusZero', -0],
])('%s has its equation in the blocks in which its ramps move, and in those in which they rest', (name, rest) => {
  const { fround } = Math;
  let [levels, y] = [[-0, -0, -0], 0];
  const expected = slopes.map((slope, n) => {
    levels = levels.map((level, index) => level + (slope === 0 ? rest : slope * (index + 1)));
    y = fround(fround(fround(0.5 * y + input[n] * levels[0]) + levels[1]) + (1 / levels[2] < 0 ? 100 : 0));
    return y;
  });
  expect([...render(name)]).toEqual(expected);
});

test('the loop for ramps at rest assigns to none of them', () => {
  const assignments = new Set<number>();
  const usual = watchPasses((pass, procedures) => {
    for (const { body } of pass === 'lowering loops' ? procedures : []) {
      walk(body, ({ op, blocks }) => {
        if (op === 'loop') assignments.add(blocks[0].filter((n) => n.op === 'set' && n.args[0].type === 'f32').length);
      });
    }
  });
  try {
    render('RestsAtZero');
  } finally {
    watchPasses(usual);
  }
  expect([...assignments]).toEqual(expect.arrayContaining([1, 4]));
});
