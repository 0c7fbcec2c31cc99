// Left alone, a loop with a gain of 0.8 ends at the least denormals, which it rounds back to themselves.
import { expect, test } from 'vitest';
import type { GraphBuilder, Wire } from '../../src/core/synthdef/graph.ts';
import { defFile, Rig } from '../support/rig.ts';

type Rate = 'ar' | 'kr';
/** Closes a loop through `step`, and gives what comes round. */
type Loop = (graph: GraphBuilder, step: (heard: Wire) => Wire, rate: Rate) => Wire;

const BUS = 5;
const FRAMES = 64;

const through =
  (read: (graph: GraphBuilder, rate: Rate) => Wire, writer: string, ...inputs: number[]): Loop =>
  (graph, step, rate) => {
    const heard = read(graph, rate);
    graph.add(writer, rate, [...inputs, step(heard)], { outputs: writer.endsWith('Out') ? 0 : 1 });
    return heard;
  };

const localIn = (graph: GraphBuilder, rate: Rate) => graph.add('LocalIn', rate, [0])[0];
const playBuf = (graph: GraphBuilder) => graph.add('PlayBuf', 'ar', [0, 1, 1, 0, 1, 0])[0];
const mapped = (graph: GraphBuilder, rate: Rate) => graph.control('mapped', 0, rate);

const LOOPS: [string, Rate, Loop][] = [
  ['LocalIn', 'ar', through(localIn, 'LocalOut')],
  ['LocalIn', 'kr', through(localIn, 'LocalOut')],
  ['InFeedback', 'ar', through((graph) => graph.add('InFeedback', 'ar', [BUS])[0], 'Out', BUS)],
  ['In', 'kr', through((graph) => graph.add('In', 'kr', [BUS])[0], 'Out', BUS)],
  ['a mapped control', 'ar', through(mapped, 'Out', BUS)],
  ['a mapped control', 'kr', through(mapped, 'ReplaceOut', BUS)],
  ['RecordBuf', 'ar', through(playBuf, 'RecordBuf', 0, 0, 1, 0, 1, 1, 1, 0)],
  [
    "RecordBuf's preLevel",
    'ar',
    (graph, step) => {
      graph.add('RecordBuf', 'ar', [0, 0, 1, 0.8, 1, 1, 1, 0, step(graph.add('DC', 'ar', [0])[0])]);
      return playBuf(graph);
    },
  ],
  [
    'BufWr',
    'ar',
    (graph, step) => {
      const heard = playBuf(graph);
      graph.add('BufWr', 'ar', [0, ...graph.add('Phasor', 'ar', [0, 1, 0, FRAMES, 0]), 1, step(heard)]);
      return heard;
    },
  ],
  [
    'DelTapWr',
    'ar',
    (graph, step) => {
      const heard = playBuf(graph);
      graph.add('DelTapWr', 'ar', [0, step(heard)]);
      return heard;
    },
  ],
  [
    'Dbufwr',
    'kr',
    (graph, step) => {
      const [heard] = graph.add('BufRd', 'kr', [0, 0, 1, 1]);
      graph.add('Duty', 'kr', [0, 0, 0, ...graph.add('Dbufwr', 'dr', [0, 0, step(heard), 1])]);
      return heard;
    },
  ],
];

test.each(LOOPS)('a loop through %s at %s dies away to zero', async (_, rate, loop) => {
  const rig = new Rig();
  const def = defFile('loop', (graph) => {
    const [input] = graph.add('Line', rate, [1, 0, 0.01, 0]);
    const heard = loop(graph, (x) => graph.add('MulAdd', rate, [x, 0.8, input])[0], rate);
    graph.add('Out', 'ar', [0, rate === 'ar' ? heard : graph.add('K2A', 'ar', [heard])[0]], { outputs: 0 });
  });
  await rig.ask(['/b_alloc', 0, FRAMES]);
  await rig.ask(['/d_recv', def]);
  rig.send(['/s_new', 'loop', 1, 0, 0, 'mapped', `${rate === 'ar' ? 'a' : 'c'}${BUS}`]);
  // 0.8 to the power of 350 is 1e-34, and to that of 400 is below 2^-126.
  expect(Math.max(...rig.run(350)[0].subarray(-FRAMES))).toBeGreaterThan(0);
  expect(Math.max(...rig.run(100)[0].subarray(-FRAMES))).toBe(0);
});

test.each(LOOPS.filter(([name, rate]) => rate === 'ar' && /LocalIn|InFeedback|mapped/.test(name)))(
  "DelTapWr's position comes whole through %s",
  async (_, rate, loop) => {
    const rig = new Rig();
    const def = defFile('loop', (graph) => {
      const [count] = graph.add('Phasor', 'ar', [0, 1, 0, 1000, 0]);
      const position = loop(graph, () => graph.add('DelTapWr', 'ar', [0, count])[0], rate);
      graph.add('Out', 'ar', [0, ...graph.add('DelTapRd', 'ar', [0, position, 0, 1])], { outputs: 0 });
    });
    await rig.ask(['/b_alloc', 0, 1024]);
    await rig.ask(['/d_recv', def]);
    rig.send(['/s_new', 'loop', 1, 0, 0, 'mapped', `a${BUS}`]);
    // It is a block late.
    expect(rig.run(5)[0][4 * FRAMES + 7]).toBe(3 * FRAMES + 7);
  },
);
