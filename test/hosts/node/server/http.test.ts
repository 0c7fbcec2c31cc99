import { once } from 'node:events';
import { request } from 'node:http';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { MAX_UNREAD } from '../../../../src/hosts/node/server/gate.ts';
import { knobs } from '../../../core/commands/defs.ts';
import {
  bootMonitored,
  bootServer,
  launch,
  oscNow,
  runTssynth,
  TSSYNTH,
  webSocketClient,
} from '../../../support/live.ts';
import { bundle, float } from '../../../support/packets.ts';
import { joinRows } from '../../../support/queries.ts';

async function get(port: number, options = {}) {
  const [response] = await once(request({ host: '127.0.0.1', port, agent: false, ...options }).end(), 'response');
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

describe('the flag', () => {
  test('is off by default', async () => {
    expect((await bootServer()).text.stdout).not.toMatch(/http/i);
  });

  test('serves by itself, on loopback whatever -B says, and ends with connections open', async () => {
    const server = launch(TSSYNTH, ['--http', '0', '-B', '0.0.0.0', '-H', 'null', '-D', '0']);
    const port = Number((await server.printed(/127\.0\.0\.1:(\d+).*ready/s))[1]);
    const idle = connect(port, '127.0.0.1').on('error', () => {});
    const client = await webSocketClient(port);
    expect(await client.ask(['/quit'], '/done')).toEqual(['/done', 's', '/quit']);
    expect(await client.closed).toBe(1001);
    expect(await server.ended).toMatchObject({ code: 0, stderr: '', stdout: expect.not.stringMatching(/WARNING/) });
    idle.destroy();
  });

  test('names a busy port, and a bad origin', async () => {
    const { httpPort } = await bootMonitored();
    for (const [flags, cause] of [
      [['--http', `${httpPort}`], /HTTP socket on 127.0.0.1 port \d+: address in use/],
      [['--http', '0', '--http-origin', '*'], /address of one site/],
      [['-u', '0', '--http-origin', 'http://localhost:1'], /needs --http/],
    ]) {
      expect(await runTssynth(...flags, '-H', 'null')).toMatchObject({ code: 1, stdout: expect.stringMatching(cause) });
    }
  });
});

test('there is one page, and it refers to no other file', async () => {
  const { httpPort: port } = await bootMonitored();
  const page = await get(port);
  expect(page.status).toBe(200);
  expect(page.headers['content-security-policy']).toMatch(/default-src 'none'.*frame-ancestors 'none'/);
  expect(page.body).not.toMatch(/(src|href)="(?!data:)/);
  expect((await get(port, { path: '/../package.json' })).status).toBe(404);
  expect((await get(port, { method: 'POST' })).status).toBe(405);
});

test('only its own Host and Origin get in, and those of --http-origin', async () => {
  const server = await bootMonitored(['--http-origin', 'http://LocalHost:5173/', '--http-origin', 'https://a.test']);
  const port = server.httpPort;
  const own = `127.0.0.1:${port}`;
  for (const headers of [
    { origin: `http://${own}` },
    { host: 'localhost:9', origin: 'http://localhost:9' },
    { origin: 'http://localhost:5173' },
    { origin: 'https://a.test' },
  ]) {
    expect((await get(port, { headers })).status).toBe(200);
    expect(await (await server.ws(headers)).sync()).toEqual(['/synced', 'i', 1]);
  }
  for (const headers of [
    { host: `site.test:${port}` },
    { host: `site.test:${port}`, origin: `http://site.test:${port}` },
    { host: `localhost.site.test:${port}` },
    { origin: 'https://site.test' },
    { origin: 'http://127.0.0.1:1' },
    { origin: `http://${own}.site.test` },
    { origin: 'null' },
  ]) {
    expect((await get(port, { headers })).status).toBe(403);
    await expect(server.ws(headers)).rejects.toThrow(/403/);
  }
});

describe('over WebSocket', () => {
  test('commands, bundles and notifications work beside TCP, and a login ends with its connection', async () => {
    const server = await bootMonitored(['-l', '1']);
    const [client, other] = [await server.ws(), await server.tcp()];
    await client.ask(['/notify', 1], '/done');
    await client.ask(['/d_recv', knobs()], '/done');
    const started = await client.ask(bundle(oscNow() - 1, ['/s_new', 'knobs', 7, 0, 0]), '/n_go');
    expect(started.slice(2, 4)).toEqual([7, 0]);
    const status = await other.ask(['/tssynth/status'], '/tssynth/status.reply');
    expect(status[status.indexOf('lateBundles') + 1]).toBe(1);
    expect(other.replies).toEqual([]);
    client.socket.send('/status');
    expect((await client.next('/fail'))[3]).toMatch(/binary/);
    client.socket.terminate();
    while (!other.replies.some(([address]) => address === '/done')) {
      other.send(['/notify', 1]);
      await other.sync();
    }
  });

  test('nothing is done or told before the password, and wrong ones end the connection', async () => {
    const server = await bootMonitored(['-p', 'sésame']);
    const stranger = await server.ws();
    for (const message of [['/g_new', 5], ['/tssynth/log'], ['/status'], ['/quit']]) stranger.send(message);
    await stranger.closed;
    expect(stranger.replies).toEqual(Array(4).fill(['/fail', 'ss', '', 'wrong session password (-p)']));
    const flooder = await server.ws();
    flooder.socket.send(new Uint8Array(1 << 20));
    await flooder.closed;
    for (const password of ['sésame', Buffer.from('sésame\0')]) {
      const client = await server.ws();
      client.socket.send(password);
      client.send(['/none', new Uint8Array(1 << 20)]);
      expect(joinRows([await client.ask(['/tssynth/nodes'], '/tssynth/nodes.reply')], 5)).toHaveLength(1);
    }
  });

  test('the log is fetched from a line on, and its last 500 are kept', async () => {
    const client = await (await bootMonitored()).ws();
    const fetchLog = async (from: number) => (await client.ask(['/tssynth/log', from], '/tssynth/log.reply')).slice(2);
    const [total, first, ...rows] = await fetchLog(0);
    expect([first, rows.length, rows.at(-1)]).toEqual([0, 2 * total, 'SuperCollider 3 server ready.']);
    for (let id = 1; id <= 600; id++) client.send(['/n_run', id, 0]);
    client.send([`/${'x'.repeat(3000)}`]);
    await client.sync();
    const later = await fetchLog(total);
    expect(later.slice(0, 2)).toEqual([total + 601, total + 101]);
    expect([later[3], later.at(-1).length]).toEqual(['FAILURE IN SERVER /n_run Node 102 not found', 1001]);
  });

  test('a client that stops reading is cut off, and others are served', async () => {
    const server = await bootMonitored();
    const [deaf, other] = [await server.ws(), await server.ws()];
    await deaf.ask(['/b_alloc', 0, 1 << 18], '/done');
    deaf.socket.pause();
    for (let bytes = 0; bytes < 3 * MAX_UNREAD; bytes += 1 << 20) deaf.send(['/b_getn', 0, 0, 1 << 18]);
    await server.printed(/A WebSocket client left .* unread/);
    expect(await other.sync()).toEqual(['/synced', 'i', 1]);
  });
});

test('over UDP, the load of thousands of nodes comes whole', async () => {
  const server = await bootServer(['-n', '4096']);
  const [builder, client] = [await server.tcp(), await server.udp()];
  await builder.ask(['/d_recv', knobs()], '/done');
  for (let id = 1; id <= 4000; id++) builder.send(['/s_new', 'knobs', id, 1, 0]);
  await builder.sync();
  client.send(['/tssynth/nodeCpu', float(0.2)]);
  await client.sync();
  expect(client.replies.length).toBeGreaterThan(1);
  expect(joinRows(client.replies, 2).map(([id]) => id)).toEqual(Array.from({ length: 4001 }, (_, id) => id));
});
