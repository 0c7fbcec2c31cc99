// Runs UGens that are not in the registry on a bare machine.
import { compileGraph } from '../../src/core/dsp/graph/compile-graph.ts';
import type { UGen } from '../../src/core/dsp/index.ts';
import { NodeField, onServerClock, World } from '../../src/core/memory/layout.ts';
import { Machine } from '../../src/core/runtime/machine.ts';
import { GraphBuilder, type Wire } from '../../src/core/synthdef/graph.ts';
import { catalogue, UGENS } from './plugins.ts';
import { notePlayed } from './tested-in.ts';

const INPUT_BUS = 16;

export interface ChainOptions {
  blockSize?: number;
  /** Those of the engine's that the graph calls. */
  services?: object;
  /** One array for each input that `build` gets, a whole number of blocks long. */
  inputs: readonly Float32Array[];
}

/** `build` wires a graph from the inputs, and returns the wires to listen to. Gives their samples. */
export function runGraph(
  ugens: Record<string, UGen>,
  { blockSize = 64, inputs, services }: ChainOptions,
  build: (graph: GraphBuilder, inputs: Wire[]) => Wire[],
) {
  const graph = new GraphBuilder();
  const wires = build(graph, graph.add('In', 'ar', [INPUT_BUS], { outputs: inputs.length }));
  graph.add('Out', 'ar', [0, ...wires], { outputs: 0 });
  const def = graph.build('test');
  const counts = { outputs: 0, inputs: 0, audioBuses: 32, controlBuses: 8, buffers: 4, randomGenerators: 1 };
  const config = { sampleRate: 48000, blockSize, compat: '3.13' as const, ...counts };
  const refuse = (_: unknown, error: unknown) => {
    throw error;
  };
  const findHostFunction = (name: string) => catalogue.hostFunctions.get(name);
  const machine = new Machine(config, { trapped: refuse, ...services } as never, { now: () => 0, findHostFunction });
  const find = ({ name }) => ugens[name] ?? UGENS.get(name);
  const synth = machine.newSynth(machine.load(compileGraph(def, find, onServerClock(config), 'fused')));
  machine.memory.i32[(synth + NodeField.id) / 4] = 1;

  const { memory, layout } = machine;
  const bus = (index: number) => memory.floats(layout.audioBuses + 4 * blockSize * index, blockSize);
  const outputs = wires.map(() => new Float32Array(inputs[0].length));
  for (let at = 0, block = 1; at < inputs[0].length; at += blockSize, block++) {
    memory.i32[World.blockCount / 4] = block;
    for (const [index, input] of inputs.entries()) {
      bus(INPUT_BUS + index).set(input.subarray(at, at + blockSize));
      memory.i32[layout.audioStamps / 4 + INPUT_BUS + index] = block;
    }
    machine.run(synth);
    for (const [index, output] of outputs.entries()) output.set(bus(index), at);
  }
  notePlayed(def);
  return outputs;
}
