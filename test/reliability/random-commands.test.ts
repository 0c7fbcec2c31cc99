import { expect, test, vi } from 'vitest';
import { commandsOf } from '../../src/core/commands/index.ts';
import { knobs } from '../core/commands/defs.ts';
import { Canaries } from '../support/canaries.ts';
import { Dice } from '../support/dice.ts';
import { extreme } from '../support/extreme-graphs.ts';
import { bundle, encode, float, type Message } from '../support/packets.ts';
import { catalogue } from '../support/plugins.ts';
import { Rig } from '../support/rig.ts';
import { scratchPaths } from '../support/sounds.ts';

const at = scratchPaths();
const WORDS = [
  'knobs',
  'freq',
  'list',
  'c1',
  'a99999',
  'sine1',
  'sine2',
  'sine3',
  'cheby',
  'copy',
  'normalize',
  'wav',
  '',
];

function argument(dice: Dice) {
  const kind = dice.below(20);
  if (kind < 11) return dice.below(4);
  if (kind < 14) return dice.pick([-1, -2, 64, 99999, 2 ** 31 - 1, -(2 ** 31)]);
  if (kind < 16) return float(extreme(dice));
  return kind < 19 ? dice.pick(WORDS) : dice.pick([[1, float(0.5), ['c2']], encode(['/status']), true]);
}

test.each([1, 2, 3])('any command with any arguments works or is refused in plain words (seed %i)', async (seed) => {
  const dice = new Dice(seed);
  const rig = new Rig({ restrictedPath: at() });
  const canaries = new Canaries(rig.engine.machine);
  const fail = vi.spyOn(rig.engine.dispatcher, 'fail');
  const names = commandsOf(catalogue)
    .map(({ name }) => name)
    .filter((name) => name !== '/error');
  await rig.ask(['/b_alloc', 1, 64]);
  for (let round = 0; round < 40; round++) {
    if (!rig.engine.defs.get('knobs')) await rig.ask(['/d_recv', knobs()]);
    await rig.ask(bundle(null, ['/g_new', 1], ['/s_new', 'knobs', 2, 0, 1], ['/b_alloc', 2, 16, 2]));
    for (let count = 0; count < 30; count++) {
      const message: Message = [dice.pick(names), ...Array.from({ length: dice.below(8) }, () => argument(dice))];
      fail.mockClear();
      await rig.ask(message);
      // Any other kind of error would be a slip, not a refusal.
      const slips = fail.mock.calls
        .map(([, , error]) => error)
        .filter((error) => error instanceof TypeError || error instanceof RangeError);
      if (slips.length > 0) expect.fail(`${JSON.stringify(message)}: ${slips}`);
    }
    expect(canaries.check()).toEqual([]);
  }
  // The client's own /sync waits for its queries, which may measure for ten seconds. Another's does not.
  rig.send(['/sync', 6]);
  expect(await rig.ask(['/sync', 7], 1)).toEqual([['/synced', 'i', 7]]);
  rig.run(11 * 750);
  expect(rig.replies().filter(([address]) => address === '/synced')).toContainEqual(['/synced', 'i', 6]);
});
