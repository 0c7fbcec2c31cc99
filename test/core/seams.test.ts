import { expect, test } from 'vitest';
import { compileGraph } from '../../src/core/dsp/graph/compile-graph.ts';
import { DEFAULT_OPTIONS } from '../../src/core/engine/host.ts';
import { COPYING_BRIDGE } from '../../src/core/platform.ts';
import { GraphBuilder } from '../../src/core/synthdef/graph.ts';
import { UGENS } from '../support/plugins.ts';
import { Rig } from '../support/rig.ts';
import { scratchPaths } from '../support/sounds.ts';

const scratch = scratchPaths();

function compileAt(clock: { sampleRate: number; blockSize: number }, build: (graph: GraphBuilder) => unknown) {
  const graph = new GraphBuilder();
  build(graph);
  return compileGraph(graph.build('own'), ({ name }) => UGENS.get(name), { ...clock, world: DEFAULT_OPTIONS }, 'fused');
}

test("a def's units run on its own clock, and the server's arrays stay where the server has them", () => {
  const compiled = compileAt({ sampleRate: 1000, blockSize: 4 }, (graph) => {
    const [seconds] = graph.add('Sweep', 'kr', [0, 1]);
    graph.add('Out', 'kr', [5, seconds, ...graph.add('SampleRate', 'ir', [])], { outputs: 0 });
  });
  const rig = new Rig(DEFAULT_OPTIONS);
  const { machine, buses } = rig.engine;
  const synth = machine.newSynth(machine.load(compiled));
  const times = [0, 1].map(() => {
    machine.run(synth);
    buses.endBlock();
    return buses.controls[5];
  });
  expect(times[1] - times[0]).toBeCloseTo(4 / 1000, 7);
  expect(buses.controls[6]).toBe(1000);
});

test('an audio bus is refused to a def on another clock', () => {
  const write = (graph: GraphBuilder) => graph.add('Out', 'ar', [0, ...graph.add('DC', 'ar', [1])], { outputs: 0 });
  expect(() => compileAt({ sampleRate: 48000, blockSize: 1 }, write)).toThrow("needs a def with the server's");
});

test("buffers are filled, written and read where jobs cannot reach the engine's memory", async () => {
  const rig = new Rig({ bridge: COPYING_BRIDGE });
  const file = scratch('sine.wav');
  const frames = 1 << 15;
  const samplesOf = (buffer: number) => [0, 1, 2, 3].map((at) => rig.engine.buffers.samples(buffer)[(at * frames) / 4]);
  const sine = [0, 1, 0, -1].map((value) => expect.closeTo(value, 6));
  await rig.ask(['/b_alloc', 0, frames]);
  await rig.ask(['/b_alloc', 2, frames]);
  await rig.ask(['/b_gen', 0, 'sine1', 4, 1]);
  await rig.ask(['/b_write', 0, file, 'wav', 'float']);
  await rig.ask(['/b_allocRead', 1, file]);
  await rig.ask(['/b_gen', 2, 'copy', 0, 1, 0, -1]);
  await rig.ask(['/b_zero', 1]);
  expect([0, 1, 2].map(samplesOf)).toEqual([sine, [0, 0, 0, 0], sine]);
  expect(rig.log).toEqual([]);
});
