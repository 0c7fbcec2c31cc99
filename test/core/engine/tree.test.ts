import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { machineServices } from '../../../src/core/engine/services.ts';
import { NodeField } from '../../../src/core/memory/layout.ts';
import { bundle, float } from '../../support/packets.ts';
import { failure } from '../../support/protocol/script.ts';
import { Rig, type RigOptions } from '../../support/rig.ts';
import { finisher, knobs, withVariants } from '../commands/defs.ts';

/** Group 1 holds group 2, which holds synth 3. */
async function start(options?: RigOptions) {
  const rig = new Rig(options);
  await rig.ask(['/d_recv', knobs()]);
  await rig.ask(bundle(null, ['/g_new', 1, 0, 0, 2, 0, 1], ['/s_new', 'knobs', 3, 0, 2], ['/notify', 1]));
  return rig;
}

const busValue = async (rig: Rig, bus: number) => (await rig.ask(['/c_get', bus]))[0][3];

test.each([
  [['/g_head', 2, 1], /into itself/],
  [['/g_tail', 1, 1], /into itself/],
  [['/n_before', 1, 3], /into itself/],
  [['/n_after', 1, 2], /into itself/],
  [['/n_order', 0, 2, 1], /into itself/],
  [['/g_head', 1, 0], /into itself/],
  [['/n_before', 3, 0], /beside group 0/],
  [['/g_new', 9, 3, 0], /beside group 0/],
  [['/s_new', 'knobs', 9, 2, 0], /beside group 0/],
  [['/s_new', 'knobs', 9, 4, 0], /can't replace group 0/],
  [['/s_new', 'knobs', 1, 4, 3], /duplicate node ID/],
  [['/s_getn', 3, 0, 2 ** 31 - 1], /bytes; ask for less/],
])('%j fails, and the tree is unchanged', async (message, reason) => {
  const rig = await start();
  const before = await rig.ask(['/g_queryTree', 0]);
  expect(await rig.ask(message)).toEqual([failure(message[0] as string, reason)]);
  expect(await rig.ask(['/g_queryTree', 0])).toEqual(before);
});

test('a count of two billion controls covers those that exist', async () => {
  const rig = await start();
  const most = 2 ** 31 - 1;
  rig.send(bundle(null, ['/n_fill', 0, -most, most, 1], ['/n_fill', 0, 'list', most, 9], ['/n_mapn', 0, 6, 100, most]));
  const [reply] = await rig.ask(['/g_queryTree', 2, 1]);
  expect(reply.slice(9)).toEqual([
    'freq',
    440,
    'amp',
    Math.fround(0.1),
    'list',
    9,
    3,
    9,
    4,
    9,
    'signal',
    0,
    'bus',
    'c100',
  ]);
});

test('a synth that is paused and resumed in a paused group starts with the group', async () => {
  const rig = await start();
  await rig.ask(['/n_run', 1, 0]);
  await rig.ask(['/s_new', 'knobs', 4, 0, 1, 'bus', 7]);
  await rig.ask(['/n_run', 4, 0]);
  expect(await rig.ask(['/n_run', 4, 1])).toEqual([['/n_on', 'iiiii', 4, 1, -1, 2, 0]]);
  expect(await busValue(rig, 7)).toBe(0);
  await rig.ask(['/n_run', 1, 1]);
  expect(await busValue(rig, 7)).toBe(440);
});

test('thousands of nodes that end at once each send /n_end, and give their memory back', async () => {
  const rig = await start({ maxNodes: 8192 });
  await rig.ask(['/d_recv', finisher]);
  await rig.ask(['/s_new', 'finisher', 9]);
  rig.run(8);
  const used = rig.engine.machine.heap.used;
  const ids = Array.from({ length: 5000 }, (_, index) => 10 + index);
  rig.replies();
  for (const id of ids) rig.send(['/s_new', 'finisher', id, 1, 0]);
  rig.run(8);
  expect(
    rig
      .replies()
      .filter(([address]) => address === '/n_end')
      .map(([, , id]) => id),
  ).toEqual(ids);
  expect(rig.engine.machine.heap.used).toBe(used);
});

test('done action 14 in the root group ends its nodes, and the server plays on', async () => {
  const rig = await start();
  await rig.ask(['/d_recv', finisher]);
  rig.send(['/s_new', 'finisher', 4, 0, 0, 'action', 14]);
  rig.run(8);
  expect(rig.engine.tree.root.head).toBeNull();
  await rig.ask(['/s_new', 'knobs', 5, 0, 0, 'bus', 7]);
  expect(await busValue(rig, 7)).toBe(440);
});

test('a synth whose code traps is freed and named', async () => {
  const rig = await start();
  machineServices(rig.engine).trapped(rig.engine.tree.get(3)?.address as number, new Error('unreachable'));
  expect(rig.replies()).toEqual([['/n_end', 'iiiii', 3, 2, -1, -1, 0]]);
  expect(rig.log).toEqual(['ERROR: synth 3 (knobs) failed and was freed: unreachable']);
});

test("a synth's triggers and replies reach the registered clients, and no others", async () => {
  const rig = await start();
  await rig.ask(['/notify', 1], 1);
  const services = machineServices(rig.engine);
  const synth = rig.engine.tree.get(3)?.address as number;
  services.sendReply(synth, '/tr', 7, Float32Array.of(0.5));
  services.sendReply(synth, '/pair', 5, Float32Array.of(0.5, 0.25));
  const sent = [
    ['/tr', 'iif', 3, 7, 0.5],
    ['/pair', 'iiff', 3, 5, 0.5, 0.25],
  ];
  expect([0, 1, 2].map((client) => rig.replies(client))).toEqual([sent, sent, []]);
});

describe('a synth plays on', () => {
  test.each([['/d_free', 'v'], ['/d_freeAll'], ['/d_recv', knobs('v')]])('after %s', async (...message) => {
    const rig = await start();
    await rig.ask(['/d_recv', withVariants('v')]);
    await rig.ask(['/s_new', 'v.low', 4, 0, 0, 'bus', 7]);
    await rig.ask(message);
    await rig.ask(['/d_recv', finisher]);
    await rig.ask(['/s_new', 'finisher', -1, 0, 0, 'action', 0]);
    await rig.ask(['/n_set', 4, 'freq', float(5)]);
    expect(await busValue(rig, 7)).toBe(5);
  });
});

test('random commands keep the tree, and its copy in memory, equal to a simple model', () => {
  const id = fc.nat(9);
  const commands = fc.array(
    fc.oneof(
      { weight: 3, arbitrary: fc.tuple(fc.constant('/g_new'), id, fc.nat(4), id) },
      fc.tuple(fc.constantFrom('/g_head', '/g_tail', '/n_before', '/n_after'), id, id),
      fc.tuple(fc.constantFrom('/n_free', '/g_freeAll'), id),
    ),
    { maxLength: 120, size: 'max' },
  );
  const property = fc.property(commands, (messages) => {
    const model = new Map<number, number[]>([[0, []]]);
    const childrenOf = (node: number) => model.get(node) ?? [];
    const siblings = (node: number) => [...model.values()].find((children) => children.includes(node));
    const subtree = (node: number): number[] => [node, ...childrenOf(node).flatMap(subtree)];
    const detach = (node: number) => siblings(node)?.splice(siblings(node)?.indexOf(node) as number, 1);
    const free = (node: number) => {
      detach(node);
      for (const member of subtree(node)) model.delete(member);
    };
    const place = (node: number, action: number, target: number) => {
      const list = action < 2 ? model.get(target) : siblings(target);
      if (!list || subtree(node).includes(target)) return;
      detach(node);
      list.splice([0, list.length, list.indexOf(target), list.indexOf(target) + 1][action], 0, node);
      model.set(node, childrenOf(node));
    };

    const rig = new Rig();
    for (const message of messages) {
      rig.send(message);
      const [name, a, b, c] = message as [string, number, number, number];
      if (name === '/g_new' && !model.has(a)) {
        place(a, b === 4 ? 2 : b, c);
        if (b === 4 && siblings(c)) free(c);
      } else if (name === '/g_freeAll' || (name === '/g_new' && b === 4 && a === c && a !== 0)) {
        [...childrenOf(a)].forEach(free);
      } else if (name === '/n_free' && a !== 0) free(a);
      else if (name === '/g_head' && model.has(b)) place(b, 0, a);
      else if (name === '/g_tail' && model.has(b)) place(b, 1, a);
      else if (name === '/n_before' && model.has(a)) place(a, 2, b);
      else if (name === '/n_after' && model.has(a)) place(a, 3, b);
    }

    const field = (node: number, offset: number) => rig.engine.machine.memory.i32[(node + offset) / 4];
    const inMemory = (node: number): unknown[] => {
      const children = [];
      for (let child = field(node, NodeField.head); child; child = field(child, NodeField.next)) {
        expect(field(child, NodeField.parent)).toBe(node);
        children.push(inMemory(child));
      }
      return [field(node, NodeField.id), children.length, ...children.flat()];
    };
    const expected = subtree(0).flatMap((node) => [node, childrenOf(node).length]);
    rig.send(['/g_queryTree', 0]);
    expect(rig.replies().at(-1)?.slice(3)).toEqual(expected);
    expect(inMemory(rig.engine.tree.root.address)).toEqual(expected);
    expect(rig.engine.tree.groupCount).toBe(model.size);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});
