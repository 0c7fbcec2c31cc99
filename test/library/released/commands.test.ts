// Each released OSC command, sent to a server. A language's own are in its folder's released.test.ts. The recordings in
// test/core/commands hold what scsynth's commands take and reply.
import { expect, test } from 'vitest';
import { bootMonitored, bootServer } from '../../support/live.ts';
import { encode, float } from '../../support/packets.ts';
import { words } from '../../support/released.ts';
import { defFile } from '../../support/rig.ts';
import { steadyDef } from '../../support/subcommands.ts';

/** Ten in a line, by number. */
const NUMBERED = words(`
  none notify status quit cmd d_recv d_load d_loadDir d_freeAll s_new
  n_trace n_free n_run - n_map n_set n_setn n_fill n_before n_after
  u_cmd g_new g_head g_tail g_freeAll c_set c_setn c_fill b_alloc b_allocRead
  b_read b_write b_free b_close b_zero b_set b_setn b_fill b_gen dumpOSC
  c_get c_getn b_get b_getn s_get s_getn n_query b_query n_mapn s_noid
  g_deepFree clearSched sync d_free b_allocReadChannel b_readChannel g_dumpTree g_queryTree error s_newargs
  n_mapa n_mapan n_order p_new version rtMemoryStatus b_setSampleRate`)
  .map((name, number) => ({ name, number }))
  .filter(({ name }) => name !== '-');

const KEYS = words(`
  dropouts lateBundles scheduledBundles synths groups ugens defs blockSize outputs inputs audioBuses threads
  sampleRate averageCpu peakCpu worstLateness`);

test('each number stands for its command', async () => {
  const client = await (await bootServer()).tcp();
  for (const { name, number } of NUMBERED) {
    // A message that is cut short is refused under its command's name, and is not performed.
    const [, , refused] = await client.ask(encode([number, 1]).subarray(0, -4), '/fail');
    expect(refused, `command ${number}`).toBe(`/${name}`);
  }
});

test.each(['/', ''])('each name is known after "%s"', async (slash) => {
  const server = await bootServer();
  const client = await server.tcp();
  const names = [...NUMBERED.map(({ name }) => name), 'nrt_end', 'tssynth/midi'].filter((name) => name !== 'quit');
  for (const name of [...names, 'absent']) client.send([slash + name]);
  await client.ask(['/version'], '/version.reply');
  await client.ask(['/b_query', 0], '/b_info');
  client.send([`${slash}quit`]);
  await client.closed;
  const unknown = client.replies.filter(([address, , , why]) => address === '/fail' && /Command not found/.test(why));
  expect(unknown.map(([, , name]) => name)).toEqual([`${slash}absent`]);
  expect((await server.ended).code).toBe(0);
});

test('the queries take their arguments, and reply as before', async () => {
  const client = await (await bootMonitored()).ws();
  await client.ask(['/d_recv', steadyDef, encode(['/s_new', 'steady', 1, 0, 0, 'out', 1])], '/done');
  const query = async (name: string, ...args: unknown[]) =>
    (await client.ask([`/tssynth/${name}`, ...args], `/tssynth/${name}.reply`)).slice(1);
  const load = expect.any(Number);

  expect(await query('ugens', 'SinOsc')).toEqual(['iisssi', 1, 0, 'SinOsc', 'ar kr', 'freq phase', 1]);
  expect(await query('defs', 'steady')).toEqual(['iisii', 1, 0, 'steady', 4, 2]);
  expect(await query('controls', 'steady')).toEqual(['siisfisfi', 'steady', 2, 0, 'out', 0, 0, 'level', 0.5, 0]);
  expect(await query('controls', 1)).toEqual(['iiisfisfi', 1, 2, 0, 'out', 1, 0, 'level', 0.5, 0]);
  expect(await query('nodes')).toEqual(['iiiiiisiiiis', 2, 0, 0, -1, 1, 1, '', 1, 0, 0, 1, 'steady']);
  expect(await query('defCpu', 0.01)).toEqual(['iisif', 1, 0, 'steady', 1, load]);
  expect(await query('nodeCpu', 0.01)).toEqual(['iiifif', 2, 0, 0, load, 1, load]);
  expect(await query('levels', 1, 1, 0.01)).toEqual(['iiiff', 1, 0, 1, 0.5, 0.5]);
  expect(await query('scope', 0, 2, 2)).toEqual(['iiffff', 4, 0, 0, 0.5, 0, 0.5]);
  expect(await query('status')).toEqual(expect.arrayContaining(KEYS));
  expect(await query('log', 0)).toContainEqual(expect.stringContaining('server ready'));
});

test('the mouse and the keys can be moved', async () => {
  const client = await (await bootServer()).tcp();
  const def = defFile('devices', (graph) => {
    const mouse = ['MouseX', 'MouseY'].flatMap((name) => graph.add(name, 'kr', [0, 1, 0, 0]));
    const keys = [...graph.add('MouseButton', 'kr', [0, 1, 0]), ...graph.add('KeyState', 'kr', [38, 0, 1, 0])];
    graph.add('SendReply', 'kr', [1, -1, 2, ...Buffer.from('/d'), ...mouse, ...keys], { outputs: 0 });
  });
  await client.ask(['/notify', 1], '/done');
  client.send(['/tssynth/mouse', float(0.25), float(0.75), 1]);
  client.send(['/tssynth/key', 38, 1]);
  const reply = await client.ask(['/d_recv', def, encode(['/s_new', 'devices', 1, 0, 0])], '/d');
  expect(reply.slice(4)).toEqual([0.25, 0.75, 1, 1]);
});
