// What scsynth 3.13 cannot be asked: later inputs, and values on which it crashes or hangs.
import { expect, test } from 'vitest';
import type { GraphBuilder, Wire } from '../../src/core/synthdef/graph.ts';
import { defFile, Rig } from '../support/rig.ts';

/** Plays a graph whose input is 1, 2, 3... in the first block, and silent after it. */
async function play(build: (graph: GraphBuilder, input: Wire) => Wire[], blocks = 1) {
  const rig = new Rig({ inputs: 1 });
  const def = defFile('filter', (graph) => {
    graph.add('Out', 'ar', [0, ...build(graph, graph.add('In', 'ar', [2])[0])], { outputs: 0 });
  });
  await rig.ask(['/d_recv', def]);
  rig.send(['/s_new', 'filter', 1, 0, 0]);
  rig.engine.buses.writeInput(
    0,
    Float32Array.from({ length: 64 }, (_, index) => index + 1),
    0,
    1,
  );
  return { output: rig.run(blocks)[0], log: rig.log };
}

test.each([
  ['Delay1', [9], [9, 1, 2, 3]],
  ['Delay2', [9, 8], [8, 9, 1, 2]],
])('%s starts from the samples that SuperCollider 3.14 gives it', async (name, before, expected) => {
  const { output } = await play((graph, input) => graph.add(name, 'ar', [input, ...before]));
  expect([...output.subarray(0, 4)]).toEqual(expected);
});

test('Klank with no partials is silent', async () => {
  const { output, log } = await play((graph, input) => graph.add('Klank', 'ar', [input, 1, 0, 1]));
  expect([output, log]).toEqual([new Float32Array(64), []]);
});

test("FreeVerb's tail ends in zeros, without passing through denormals", async () => {
  const { output } = await play((graph, input) => graph.add('FreeVerb', 'ar', [input, 1, 0.2, 0.5]), 6000);
  expect(output.subarray(48000, 49000).some((x) => x !== 0)).toBe(true);
  expect(output.subarray(48000).some((x) => x !== 0 && Math.abs(x) < 2 ** -126)).toBe(false);
  expect(output.subarray(-4096).every((x) => x === 0)).toBe(true);
});

test("PeakFollower's tail ends in zeros, and does not stick at a denormal", async () => {
  const { output } = await play((graph, input) => graph.add('PeakFollower', 'ar', [input, 0.9]), 20);
  expect(output[64]).toBeCloseTo(64 * 0.9, 4);
  expect(output.at(-1)).toBe(0);
});

test('Median is in order again once a NaN has passed', async () => {
  const { output } = await play((graph, input) => {
    // x (x - 9) / (x - 9) is x, and NaN at 9.
    const [gap] = graph.add('BinaryOpUGen', 'ar', [input, 9], { specialIndex: 1 });
    const [one] = graph.add('BinaryOpUGen', 'ar', [gap, gap], { specialIndex: 4 });
    const [spoilt] = graph.add('BinaryOpUGen', 'ar', [input, one], { specialIndex: 2 });
    return graph.add('Median', 'ar', [5, spoilt]);
  });
  expect([...output.subarray(7, 16)]).toEqual([6, 7, 8, 10, 11, 12, 12, 13, 14]);
});

test.each([NaN, Infinity, -Infinity, 1e30, 1e6, 0])('no length of %d stops a unit', async (length) => {
  const { output } = await play((graph, input) => {
    const given = graph.control('length', length);
    const units = [
      graph.add('GVerb', 'ar', [input, given, 3, 0.5, 0.5, given, 1, 0.7, 0.5, given], { outputs: 2 }),
      graph.add('Limiter', 'ar', [input, 1, given]),
      graph.add('Median', 'ar', [given, input]),
    ];
    graph.add('Out', 'ar', [8, ...units.flat()], { outputs: 0 });
    return [input];
  });
  expect(output[63]).toBe(64);
});
