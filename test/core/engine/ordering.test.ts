import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bundle, double, encode, int64 } from '../../support/packets.ts';
import { Rig } from '../../support/rig.ts';
import { knobs } from '../commands/defs.ts';

const BLOCK = 64 / 48000;
const busesRead = (rig: Rig) => rig.replies().map(([, , bus]) => bus);

describe('timed bundles', () => {
  test('run in time order, and in order of arrival at equal times', () => {
    const property = fc.property(
      fc.array(fc.integer({ min: 1, max: 20 }), { maxLength: 100, size: 'max' }),
      (times) => {
        const rig = new Rig();
        for (const [bus, time] of times.entries()) rig.send(bundle(time / 2000, ['/c_get', bus]));
        rig.run(8);
        expect(busesRead(rig)).toEqual([...times.keys()].sort((a, b) => times[a] - times[b]));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 20 });
  });

  test('wait for their block, though the bytes that they came in are reused', () => {
    const rig = new Rig();
    const packet = bundle(2.5 * BLOCK, ['/c_get', 7]);
    rig.send(packet);
    packet.fill(0);
    rig.run(2);
    expect(busesRead(rig)).toEqual([]);
    rig.run();
    expect(busesRead(rig)).toEqual([7]);
  });

  test('are dropped by /clearSched', () => {
    const rig = new Rig();
    rig.send(bundle(1.5 * BLOCK, ['/c_get', 1], ['/clearSched']));
    rig.send(bundle(1.6 * BLOCK, ['/c_get', 2]));
    rig.run(4);
    expect(busesRead(rig)).toEqual([1]);
  });

  test.each([
    [0, ['late 0.003000000']],
    [-1, []],
  ])('run at once when late, and at -V %i print %j', async (verbosity, log) => {
    const rig = new Rig({ verbosity });
    rig.run(3);
    expect(await rig.ask(bundle(0.001, ['/c_get', 1]))).toHaveLength(1);
    expect(rig.log).toEqual(log);
  });

  test('may mix messages and bundles', () => {
    const rig = new Rig();
    rig.send(
      bundle(null, ['/c_get', 1], bundle(1.5 * BLOCK, ['/c_get', 4]), bundle(null, ['/c_get', 3]), ['/c_get', 2]),
    );
    expect(busesRead(rig)).toEqual([1, 2, 3]);
    rig.run(2);
    expect(busesRead(rig)).toEqual([4]);
  });
});

describe('asynchronous commands', () => {
  test('hold /sync back, but not other commands', async () => {
    const rig = new Rig();
    rig.send(['/d_recv', knobs()]);
    rig.send(['/sync', 1]);
    rig.send(['/c_get', 0]);
    rig.run(3);
    expect(rig.replies().map(([address]) => address)).toEqual(['/c_set']);
    expect(await rig.ask(['/sync', 2])).toEqual([
      ['/done', 's', '/d_recv'],
      ['/synced', 'i', 1],
      ['/synced', 'i', 2],
    ]);
  });

  test('reply after the next block, when what came before them has run', () => {
    const rig = new Rig();
    rig.send(['/sync', 1]);
    expect(rig.replies()).toEqual([]);
    rig.run();
    expect(rig.replies()).toEqual([['/synced', 'i', 1]]);
  });

  test('answer the client that sent them, also from a completion message', async () => {
    const rig = new Rig();
    rig.send(['/d_recv', knobs(), encode(['/c_get', 0])], 1);
    expect(await rig.ask(['/sync', 1], 2)).toEqual([['/synced', 'i', 1]]);
    expect(rig.replies(1).map(([address]) => address)).toEqual(['/c_set', '/done']);
  });

  test.each([[['/quit']], [[3]]])('finish before %j does', async (quit) => {
    const rig = new Rig();
    rig.send(['/d_recv', knobs()]);
    rig.send(quit);
    rig.run();
    expect(rig.hasQuit).toBe(false);
    expect(await rig.ask([0])).toEqual([
      ['/done', 's', '/d_recv'],
      ['/done', 's', '/quit'],
    ]);
    expect(rig.hasQuit).toBe(true);
  });
});

test("a client that has gone frees its login, and /status has the host's figures", async () => {
  const rig = new Rig({ maxLogins: 1 });
  rig.send(['/notify', 1], 1);
  rig.engine.disconnect(1);
  expect(await rig.ask(['/notify', 1])).toEqual([['/done', 'sii', '/notify', 0, 1]]);
  expect(await rig.ask(['/status'])).toEqual([['/status.reply', 'iiiiiffdd', 1, 0, 0, 1, 0, 1.5, 2.5, 48000, 48001]]);
});

test('doubles and int64s serve as ids, indices and values', async () => {
  const rig = new Rig();
  await rig.ask(['/d_recv', knobs()]);
  rig.send(['/s_new', 'knobs', int64(5), double(1), int64(0), 'freq', double(0.5), int64(1), [int64(3), double(4)]]);
  expect(await rig.ask(['/s_getn', double(5), 0, int64(3)])).toEqual([['/n_setn', 'iiifff', 5, 0, 3, 0.5, 3, 4]]);
});
