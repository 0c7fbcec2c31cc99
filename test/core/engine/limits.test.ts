import { describe, expect, test } from 'vitest';
import { LIMITS } from '../../../src/core/engine/limits.ts';
import { bundle, encode } from '../../support/packets.ts';
import { failure } from '../../support/protocol/script.ts';
import { Rig } from '../../support/rig.ts';
import { knobs } from '../commands/defs.ts';

const nest = (depth: number, inner: Uint8Array, wrap: (packet: Uint8Array) => Uint8Array) =>
  Array.from({ length: depth }).reduce<Uint8Array>(wrap, inner);
const READ = encode(['/c_get', 0]);
const VALUE = ['/c_set', 'if', 0, 0];

describe('limits', () => {
  test('on the size of a packet', async () => {
    const rig = new Rig();
    expect(await rig.ask(new Uint8Array(LIMITS.packetBytes))).toEqual([]);
    expect(await rig.ask(new Uint8Array(LIMITS.packetBytes + 4))).toEqual([failure('', /packet is over/)]);
  });

  test('on nested bundles', async () => {
    const rig = new Rig();
    const nested = (depth: number) => nest(depth, READ, (packet) => bundle(null, packet));
    expect(await rig.ask(nested(LIMITS.bundleNesting))).toEqual([VALUE]);
    expect(await rig.ask(nested(LIMITS.bundleNesting + 1))).toEqual([failure('#bundle', /nested more than 32/)]);
  });

  test('on nested completion messages', async () => {
    const rig = new Rig();
    const nested = (depth: number) => nest(depth, READ, (packet) => encode(['/d_recv', knobs(), packet]));
    expect(await rig.ask(nested(LIMITS.completionNesting))).toContainEqual(VALUE);
    const replies = await rig.ask(nested(LIMITS.completionNesting + 1));
    expect(replies).toContainEqual(failure('/d_recv', /nested more than 64/));
    expect(replies).not.toContainEqual(VALUE);
  });

  test('on the depth of the tree, for new groups and moved ones', async () => {
    const rig = new Rig();
    const deepest = LIMITS.treeDepth;
    for (let id = 1; id <= deepest; id++) rig.send(['/g_new', id, 0, id - 1]);
    expect(await rig.ask(['/g_new', 900, 0, 0, 901, 0, 900])).toEqual([]);
    expect(await rig.ask(['/g_new', 902, 0, deepest])).toEqual([failure('/g_new', /more than 512 deep/)]);
    expect(await rig.ask(['/g_head', deepest - 1, 900])).toEqual([failure('/g_head', /more than 512 deep/)]);
    expect(await rig.ask(['/g_head', deepest - 2, 900])).toEqual([]);
    expect((await rig.ask(['/g_queryTree', 0]))[0]).toHaveLength(3 + 2 * (deepest + 3));
    await rig.ask(['/n_free', 1]);
    expect(rig.engine.tree.groupCount).toBe(1);
  });

  test('on scheduled bundles, until /clearSched makes room', async () => {
    const rig = new Rig();
    const later = bundle(100, READ);
    for (let count = 0; count < LIMITS.scheduledBundles; count++) rig.send(later);
    expect(await rig.ask(later)).toEqual([failure('#bundle', /too many bundles/)]);
    rig.send(['/clearSched']);
    expect(await rig.ask(later)).toEqual([]);
  });

  test('on waiting asynchronous commands', async () => {
    const rig = new Rig();
    const sync = encode(['/sync', 1]);
    rig.send(['/d_recv', knobs()]);
    for (let count = 0; count < LIMITS.pendingCommands; count++) rig.send(sync);
    expect(rig.replies()).toEqual([failure('/sync', /too many asynchronous commands/)]);
    await rig.finishJobs();
    expect(await rig.ask(sync)).toHaveLength(LIMITS.pendingCommands + 1);
  });

  test('on the log, which then says how much it dropped', () => {
    const rig = new Rig();
    for (let count = 0; count < LIMITS.logEntriesPerSecond + 5; count++) rig.send(['/n_free', 9]);
    expect(rig.replies()).toHaveLength(LIMITS.logEntriesPerSecond + 5);
    expect(rig.log.splice(0)).toHaveLength(LIMITS.logEntriesPerSecond);
    rig.run(750);
    rig.send(['/n_free', 9]);
    expect(rig.log).toEqual([expect.stringMatching(/^5 log entries were dropped/), expect.stringMatching(/^FAILURE/)]);
  });
});

describe('a reply too large for UDP', () => {
  test('becomes a /fail that suggests TCP', async () => {
    const rig = new Rig({ maxNodes: 10_000 });
    expect(await rig.ask(['/c_getn', 0, 16384])).toEqual([failure('/c_getn', /TCP/)]);
    for (let id = 1; id < 10_000; id++) rig.send(['/g_new', id]);
    expect(await rig.ask(['/g_queryTree', 0])).toEqual([failure('/g_queryTree', /TCP/)]);
  });

  test('is sent where the transport allows it', async () => {
    const [reply] = await new Rig({ maxReplyBytes: LIMITS.packetBytes }).ask(['/c_getn', 0, 16384]);
    expect(reply).toHaveLength(4 + 16384);
  });
});

describe('bad packets', () => {
  test('fail with the cause, and do nothing', async () => {
    const rig = new Rig();
    const set = encode(['/c_set', 0, 1, 1, 1]);
    expect(await rig.ask(set.subarray(0, -4))).toEqual([failure('/c_set', /cut short in argument 4/)]);
    expect(await rig.ask(bundle(null, set, set).subarray(0, -4))).toEqual([
      failure('#bundle', /claims 32 bytes, but 28/),
    ]);
    expect(await rig.ask(new Uint8Array(0))).toEqual([failure('', /shorter than an address/)]);
    expect(await rig.ask(READ)).toEqual([VALUE]);
  });

  test("cannot forge a log line or steer the user's terminal", async () => {
    const rig = new Rig();
    await rig.ask(['/x\n\x1b[2J']);
    expect(rig.log).toEqual(['FAILURE IN SERVER: /x\\x0a\\x1b[2J Command not found']);
  });

  test('get a /fail that fits in a datagram, however long the text that it quotes', async () => {
    expect(await new Rig().ask([`/${'語'.repeat(21_830)}`])).toEqual([
      failure(expect.any(String), /Command not found/),
    ]);
  });
});
