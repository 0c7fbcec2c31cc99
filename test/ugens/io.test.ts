import { describe, expect, test } from 'vitest';
import { SynthField } from '../../src/core/memory/layout.ts';
import type { GraphBuilder, Input } from '../../src/core/synthdef/graph.ts';
import { defFile, Rig } from '../support/rig.ts';

const SYNTH = 1000;
const BUSES = 8;

async function play(build: (graph: GraphBuilder) => unknown) {
  const rig = new Rig({ audioBuses: BUSES, controlBuses: BUSES });
  await rig.ask(['/d_recv', defFile('test', build)]);
  expect(await rig.ask(['/s_new', 'test', SYNTH, 0, 0])).toEqual([]);
  return rig;
}

const toControlBuses = (graph: GraphBuilder, ...values: Input[]) =>
  graph.add('Out', 'kr', [0, ...values], { outputs: 0 });
const controlBuses = (rig: Rig, count: number) => [...rig.engine.buses.controls.subarray(0, count)];

describe.each([BUSES - 1, BUSES, 2 ** 31, Infinity, Number.NaN])('two channels from bus %d', (bus) => {
  test('are written nowhere', async () => {
    const rig = await play((graph) => {
      const index = graph.control('bus', bus);
      const [one] = graph.add('DC', 'ar', [1]);
      for (const rate of ['ar', 'kr'] as const) {
        for (const name of ['Out', 'ReplaceOut']) graph.add(name, rate, [index, one, one], { outputs: 0 });
        graph.add('XOut', rate, [index, 0.5, one, one], { outputs: 0 });
      }
      graph.add('OffsetOut', 'ar', [index, one, one], { outputs: 0 });
    });
    const { memory, layout, config } = rig.engine.machine;
    expect(new Set(memory.floats(layout.audioBuses, BUSES * config.blockSize))).toEqual(new Set([0]));
    expect(new Set(controlBuses(rig, BUSES))).toEqual(new Set([0]));

    await rig.ask(['/n_set', SYNTH, 'bus', 0]);
    expect(controlBuses(rig, 3)).toEqual([1, 1, 0]);
  });

  test('read as silence', async () => {
    const rig = await play((graph) => {
      const [one] = graph.add('DC', 'ar', [1]);
      for (const rate of ['ar', 'kr'] as const) graph.add('Out', rate, [0, ...Array(BUSES).fill(one)], { outputs: 0 });
      const readers = [
        ['In', 'ar'],
        ['InFeedback', 'ar'],
        ['In', 'kr'],
        ['InTrig', 'kr'],
      ] as const;
      const heard = readers.flatMap(([name, rate]) => graph.add(name, rate, [bus], { outputs: 2 }));
      graph.add('ReplaceOut', 'kr', [0, ...heard], { outputs: 0 });
    });
    expect(new Set(controlBuses(rig, BUSES))).toEqual(new Set([0]));
  });
});

test('a control after a trigger control is only read when it has been set', async () => {
  const rig = await play((graph) => toControlBuses(graph, graph.control('t', 1, 'tr'), graph.control('x', 0.5)));
  const { address } = rig.engine.tree.get(SYNTH);
  rig.engine.machine.memory.f32[(address + SynthField.controls) / 4 + 1] = 0.25;
  rig.run();
  expect(controlBuses(rig, 2)).toEqual([0, 0.5]);
  await rig.ask(['/n_set', SYNTH, 't', 2]);
  expect(controlBuses(rig, 2)).toEqual([2, 0.25]);
});

describe('the mouse and keyboard commands', () => {
  const devices = (graph: GraphBuilder) =>
    toControlBuses(
      graph,
      ...graph.add('MouseX', 'kr', [10, 20, 0, 0]),
      ...graph.add('MouseY', 'kr', [100, 400, 1, 0]),
      ...graph.add('MouseButton', 'kr', [3, 4, 0]),
      ...graph.add('KeyState', 'kr', [63, 5, 6, 0]),
    );

  test('move the UGens', async () => {
    const rig = await play(devices);
    await rig.ask(['/tssynth/mouse', 0.25, 0.5, 1]);
    await rig.ask(['/tssynth/key', 31, 1]);
    expect(controlBuses(rig, 4)).toEqual([12.5, 200, 4, 5]);
    await rig.ask(['/tssynth/mouse', 7, -1]);
    await rig.ask(['/tssynth/key', 63, 1]);
    expect(controlBuses(rig, 4)).toEqual([20, 100, 4, 6]);
    await rig.ask(['/tssynth/mouse', 0, 1, 0]);
    await rig.ask(['/tssynth/key', 63, 0]);
    expect(controlBuses(rig, 4)).toEqual([10, 400, 3, 5]);
  });

  test('are followed within 60 dB after the lag time', async () => {
    const rig = await play((graph) => toControlBuses(graph, ...graph.add('MouseX', 'kr', [0, 1, 0, 0.2])));
    rig.send(['/tssynth/mouse', 1, 0]);
    rig.run((0.2 * 48000) / 64);
    expect(controlBuses(rig, 1)[0]).toBeCloseTo(0.999, 5);
  });

  test.each([
    [['/tssynth/mouse', 0.5], 'needs a number for y'],
    [['/tssynth/mouse', 0.5, 0.5, 'down'], 'needs a number for button'],
    [['/tssynth/key', 256, 1], 'keycode 256 is not from 0 to 255'],
    [['/tssynth/key', 63], 'needs a number for down'],
  ] as const)('refuse %j', async (message, reason) => {
    const rig = await play(devices);
    expect(await rig.ask([...message])).toEqual([['/fail', 'ss', message[0], reason]]);
    expect(controlBuses(rig, 4)).toEqual([10, 100, 3, 5]);
  });
});
