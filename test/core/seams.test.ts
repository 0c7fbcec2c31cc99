import { expect, test } from 'vitest';
import { COPYING_BRIDGE } from '../../src/core/platform.ts';
import { Rig } from '../support/rig.ts';
import { scratchPaths } from '../support/sounds.ts';

const scratch = scratchPaths();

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
