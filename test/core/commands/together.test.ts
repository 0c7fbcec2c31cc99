import { expect, test } from 'vitest';
import { bundle, encode } from '../../support/packets.ts';
import { defFile, Rig } from '../../support/rig.ts';

const steady = (name: string, level: number) =>
  defFile(name, (graph) => graph.add('Out', 'ar', [0, ...graph.add('K2A', 'ar', [level])], { outputs: 0 }));

const played = (name: string, level: number) => ['/d_recv', steady(name, level), encode(['/s_new', name, -1, 0, 0])];

/** Renders a block after each job, and gives the levels that are heard. */
async function levelsOf(rig: Rig) {
  const levels = new Set<number>();
  while (rig.engine.tasks.queued) {
    await rig.finishJobs(1);
    levels.add(rig.run()[0][0]);
  }
  return [...levels];
}

test.each([4, 12])(
  '%i defs in one bundle, each played by its completion message, start in one block',
  async (count) => {
    const rig = new Rig();
    rig.send(bundle(null, ...Array.from({ length: count }, (_, index) => played(`def${index}`, 1))));
    expect(await levelsOf(rig)).toEqual([0, count]);
    expect(rig.replies()).toEqual(new Array(count).fill(['/done', 's', '/d_recv']));
  },
);

test('each completion message plays its own def, and a failure keeps its place among the replies', async () => {
  const rig = new Rig();
  rig.send(bundle(null, played('same', 1), ['/d_recv', Uint8Array.of(1, 2, 3, 4)], played('same', 2), ['/sync', 1]));
  expect(await levelsOf(rig)).toEqual([0, 3]);
  expect(rig.replies().map(([address]) => address)).toEqual(['/done', '/fail', '/done', '/synced']);
});

test('a def in a packet of its own does not wait for the next', async () => {
  const rig = new Rig();
  for (const name of ['first', 'second']) rig.send(played(name, 1));
  expect((await levelsOf(rig)).filter(Boolean)).toEqual([1, 2]);
});
