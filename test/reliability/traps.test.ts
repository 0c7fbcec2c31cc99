// No input should make compiled code trap, so these tests point a synth at memory that does not exist.
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { SynthField } from '../../src/core/memory/layout.ts';
import { testHelpers } from '../support/helpers.ts';
import { defFile, Rig, type RigOptions } from '../support/rig.ts';

const VOICES = 100;

/** Plays 1 through a delay line that it allocates. The blips make it worth sharing between threads, and need no gang. */
const VOICE = defFile('voice', (g) => {
  g.add('Out', 'ar', [0, ...g.add('DelayN', 'ar', [...g.add('K2A', 'ar', [1]), g.control('room', 0.01), 0.005])], {
    outputs: 0,
  });
  for (let freq = 200; freq < 208; freq++) g.add('Out', 'ar', [1, ...g.add('Blip', 'ar', [freq, 20])], { outputs: 0 });
});

async function start(options?: RigOptions) {
  const rig = new Rig(options);
  await rig.ask(['/d_recv', VOICE]);
  for (let id = 1; id <= VOICES; id++) rig.send(['/s_new', 'voice', id, 1, 0]);
  await rig.ask(['/notify', 1]);
  return rig;
}

function expectOnlyFreed(rig: Rig, id: number) {
  const { machine, tree } = rig.engine;
  rig.run(20);
  const { address, def } = tree.get(id);
  const words = machine.memory.i32.subarray(address / 4, (address + def.body.code.best.synthSize) / 4);
  const line = words[SynthField.allocations / 4];
  for (let at = SynthField.controls / 4; at < words.length; at++) if (words[at] === line) words[at] = -(1 << 20);
  expect(new Set(rig.run(2)[0])).toEqual(new Set([VOICES - 1]));
  expect(rig.replies().map(([address, , node]) => [address, node])).toEqual([['/n_end', id]]);
  expect(rig.log.splice(0)).toEqual([`ERROR: synth ${id} (voice) failed and was freed: memory access out of bounds`]);
}

test.each([1, 50, VOICES])('a trap frees synth %i alone, and the others play in that very block', async (id) => {
  expectOnlyFreed(await start(), id);
});

test('so it does on a helper thread', async () => {
  const hire = testHelpers();
  let trapsOnHelper = 0;
  const startHelper = (setup) => {
    const port = hire(setup);
    const receive = () => {
      const message = port.receive();
      if (message && 'trap' in message) trapsOnHelper++;
      return message;
    };
    return { ...port, receive };
  };
  const rig = await start({ threads: 2, startHelper });
  // Either thread may get to the synth first.
  while (trapsOnHelper === 0) {
    await setTimeout(1);
    expectOnlyFreed(rig, VOICES);
    await rig.ask(['/s_new', 'voice', VOICES, 1, 0]);
  }
});
