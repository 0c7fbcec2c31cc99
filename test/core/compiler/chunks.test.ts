import { expect, test } from 'vitest';
import { runGraph } from '../../support/chain.ts';
import * as ugens from './chunks.ugens.ts';

const INPUT = Float32Array.of(10, 11, 12, 13, 14, 15, 16, 17);

/** The two numbers come as signals, so they are not known when the def is compiled. */
function run(name: keyof typeof ugens, a = 0, b = 0) {
  const inputs = [INPUT, INPUT.map(() => a), INPUT.map(() => b)];
  return [...runGraph(ugens, { blockSize: 8, inputs }, (graph, wires) => graph.add(name, 'ar', wires))[0]];
}

test.each([
  [3, 2, [12, 14, 16]],
  [8, 1, [17]],
  [1, 2 ** 30, [10]],
  [9, 1, []],
  [-1, 1, []],
  [2, 0, []],
  [2, -1, []],
])('chunks of %i every %i stay inside the array', (width, step, ends) => {
  expect(run('Ends', width, step)).toEqual([...ends, ...Array(8 - ends.length).fill(0)]);
});

test('chunks from the end leave the rest at the start', () => {
  expect(run('Backwards').slice(0, 3)).toEqual([15, 12, 0]);
});

test('vectors are compared lane by lane', () => {
  expect(run('Smaller')).toEqual([10, 11, 12, -1, -1, -1, -1, -1]);
});

test('gathered indices wrap', () => {
  expect(run('Gathered')).toEqual([11, 17, 15, 13, 11, 17, 15, 13]);
});

test('a truncated product is taken in double precision', () => {
  expect(run('Truncated')).toEqual([-4, -1, 0, 3, 6, 9, 12, 15]);
});
