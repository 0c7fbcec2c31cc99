import { expect, test } from 'vitest';
import { runGraph } from '../../support/chain.ts';
import * as ugens from './delays.ugens.ts';

const input = Float32Array.from({ length: 192 }, (_, n) => (n * n) % 11);
const at = (n: number): number => input[n] ?? (n === -1 ? 7 : 5);
const cases = Object.keys(ugens).flatMap((name) => [64, 4, 6].map((blockSize) => ({ name, blockSize })));

test.each(cases)('$name keeps its latest samples across turns and blocks of $blockSize', ({ name, blockSize }) => {
  const [output] = runGraph({ ...ugens }, { blockSize, inputs: [input] }, (graph, wires) =>
    graph.add(name, 'ar', wires),
  );
  expect([...output]).toEqual([...input].map((x, n) => x + 10 * at(n - 1) + 100 * at(n - 2)));
});
