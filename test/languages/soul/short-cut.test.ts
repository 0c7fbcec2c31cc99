import { expect, test, vi } from 'vitest';
import { Player } from '../../../src/languages/soul/engine/player.ts';
import { rigWith, writePatch } from './patches.ts';

/** Counts frames, and multiplies by `gain`. At frame 1,000 it does `then`. */
const counter = (then = '', type = 'float') =>
  writePatch(`processor Main {
    input stream ${type} sound; input stream float gain [[ min: 0, max: 4, init: 1, rampFrames: 100 ]];
    output stream ${type} out;
    void run() { int frame; loop { if (frame == 1000) { ${then} } out << sound + ${type} (frame++ * gain); advance(); } }
  }`).manifest;

async function playing(manifest: string) {
  const rig = await rigWith(manifest, { inputs: 1 });
  rig.send(['/s_new', 'patch', 1, 0, 0]);
  rig.run();
  return { rig, calls: vi.spyOn(Player.prototype, 'render').mockClear() };
}

test.each(['float', 'float64'])('a block of %s with no event or ramp calls no JavaScript', async (type) => {
  const { rig, calls } = await playing(counter('', type));
  rig.engine.buses.writeInput(0, new Float32Array(64).fill(0.5), 0, 1);
  expect([...rig.run()[0]]).toEqual(Array.from({ length: 64 }, (_, frame) => 64.5 + frame));
  expect(calls).not.toHaveBeenCalled();

  rig.send(['/n_set', 1, 'gain', 2]);
  const [samples] = rig.run(10);
  // Two blocks for the ramp, and one that fills the stream with its last value.
  expect(calls).toHaveBeenCalledTimes(3);
  expect([...samples.subarray(128)]).toEqual(Array.from({ length: 512 }, (_, frame) => 2 * (256 + frame)));
});

test('what such a block says is heard', async () => {
  const { rig, calls } = await playing(counter('console << frame;'));
  rig.run(20);
  expect([rig.log, calls.mock.calls]).toEqual([['patch: 1000'], []]);
});

test('a patch that gets stuck in such a block is reported at its line, and freed', async () => {
  const { rig, calls } = await playing(counter('while (frame > 0) {}'));
  rig.run(14);
  expect([rig.log, calls.mock.calls]).toEqual([[], []]);
  rig.run(2);
  expect(rig.log[0]).toMatch(/^ERROR: synth 1 \(patch\) failed and was freed: .*main.soul:4:\d+: .*took too long/);
  expect(rig.engine.tree.synthCount).toBe(0);
});
