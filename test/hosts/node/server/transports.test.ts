import { setImmediate as tick } from 'node:timers/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { exposureWarning, holdsPassword } from '../../../../src/hosts/node/server/access.ts';
import { MAX_UNREAD } from '../../../../src/hosts/node/server/gate.ts';
import { listenTcp } from '../../../../src/hosts/node/server/tcp.ts';
import { listenUdp, MAX_UDP_BACKLOG } from '../../../../src/hosts/node/server/udp.ts';
import { bootServer, tcpClient, udpClient } from '../../../support/live.ts';
import { encode, sized } from '../../../support/packets.ts';

const PATIENT = { timeout: 50_000 };
const OPEN_TO_ALL = { address: '127.0.0.1', port: 0, password: undefined, maxLogins: 2 };
const fakeInlet = (backlog: number) => ({ backlog, receive: vi.fn(), disconnect: vi.fn() });

describe('UDP', () => {
  test('keeps its clients apart', async () => {
    const server = await bootServer();
    const [first, second] = [await server.udp(), await server.udp()];
    expect((await first.ask(['/notify', 1], '/done'))[3]).toBe(0);
    expect((await second.ask(['/notify', 1], '/done'))[3]).toBe(1);
    first.send(['/g_new', 5, 0, 0]);
    for (const client of [first, second]) expect((await client.next('/n_go'))[2]).toBe(5);
  });

  test('answers a request for too much with a /fail that suggests TCP, which carries it', async () => {
    const server = await bootServer();
    const udp = await server.udp();
    await udp.ask(['/b_alloc', 0, 400_000], '/done');
    expect((await udp.ask(['/b_getn', 0, 0, 20_000], '/fail'))[3]).toMatch(/TCP/);
    expect(await udp.ask(['/b_getn', 0, 0, 13_000], '/b_setn')).toHaveLength(13_005);
    expect(await (await server.tcp()).ask(['/b_getn', 0, 0, 20_000], '/b_setn')).toHaveLength(20_005);
  });

  test('drops packets, and says so, while the engine is far behind', async () => {
    const inlet = fakeInlet(MAX_UDP_BACKLOG + 1);
    const warn = vi.fn();
    const transport = await listenUdp('127.0.0.1', 0, inlet, warn);
    onTestFinished(() => transport.close());
    const client = await udpClient(transport.port);
    client.send(['/lost']);
    await vi.waitFor(() => expect(warn).toHaveBeenCalledWith(expect.stringMatching(/dropped/)), PATIENT);
    inlet.backlog = 0;
    client.send(['/kept']);
    await vi.waitFor(() => expect(inlet.receive.mock.calls).toEqual([[1, encode(['/kept'])]]), PATIENT);
  });
});

describe('TCP', () => {
  test('serves a client that sends a byte at a time, and others meanwhile', async () => {
    const server = await bootServer();
    const [slow, quick] = [await server.tcp(), await server.tcp()];
    for (const byte of sized(encode(['/sync', 7]))) {
      expect(slow.replies).toEqual([]);
      slow.socket.write(Uint8Array.of(byte));
      await quick.sync();
    }
    expect(await slow.next('/synced')).toEqual(['/synced', 'i', 7]);
  });

  test('carries a packet that is larger than the ring', async () => {
    const client = await (await bootServer()).tcp();
    const samples = Buffer.alloc(3 << 20);
    samples.writeFloatBE(0.25, samples.length - 4);
    const count = samples.length / 4;
    await client.ask(['/b_alloc', 0, count], '/done');
    const tags = Buffer.from(`,iii${'f'.repeat(count)}\0\0\0\0`);
    client.send(Buffer.concat([Buffer.from('/b_setn\0'), tags, encode(['/', 0, 0, count]).subarray(-12), samples]));
    expect((await client.ask(['/b_get', 0, count - 1], '/b_set')).at(-1)).toBe(0.25);
  });

  test('sends every /n_end when tens of thousands of nodes are freed at once', async () => {
    const client = await (await bootServer(['-n', '65536'])).tcp();
    for (let id = 1; id <= 30_000; id++) client.send(['/g_new', id, 0, 0]);
    await client.ask(['/notify', 1], '/done');
    client.send(['/g_freeAll', 0]);
    await client.sync();
    expect(new Set(client.replies.filter(([address]) => address === '/n_end').map((end) => end[2])).size).toBe(30_000);
  });

  test.each(['end', 'resetAndDestroy'] as const)('releases the login of a client that leaves by %s', async (leave) => {
    const server = await bootServer(['-l', '1']);
    const [leaver, waiter] = [await server.tcp(), await server.udp()];
    await leaver.ask(['/notify', 1], '/done');
    expect((await waiter.ask(['/notify', 1], '/fail'))[3]).toMatch(/too many users/);
    leaver.socket.write(sized(encode(['/status'])).subarray(0, 9));
    leaver.socket[leave]();
    await vi.waitFor(async () => {
      waiter.send(['/notify', 1]);
      await waiter.sync();
      expect(waiter.replies).toContainEqual(['/done', 'sii', '/notify', 0, 1]);
    }, PATIENT);
    await (await server.tcp()).sync();
  });

  test('turns away connections past -l', async () => {
    const server = await bootServer(['-l', '1']);
    const first = await server.tcp();
    await first.sync();
    const second = await server.tcp();
    expect((await second.next('/fail')).slice(2)).toEqual(['/notify', 'too many users\n']);
    await second.closed;
    await first.sync();
  });

  test('cuts off a client that never reads, and serves the others', async () => {
    const server = await bootServer();
    const [deaf, other] = [await server.tcp(), await server.udp()];
    await other.ask(['/b_alloc', 0, 1 << 18], '/done');
    deaf.socket.pause();
    for (let bytes = 0; bytes < 3 * MAX_UNREAD; bytes += 1 << 20) deaf.send(['/b_getn', 0, 0, 1 << 18]);
    await server.printed(/unread, and was cut off/);
    expect(await other.sync()).toEqual(['/synced', 'i', 1]);
  });

  test('does not take one very large reply for a client that never reads', async () => {
    const [inlet, warn] = [fakeInlet(0), vi.fn()];
    const transport = await listenTcp(OPEN_TO_ALL, inlet, warn);
    onTestFinished(() => transport.close());
    const client = await tcpClient(transport.port);
    client.socket.pause();
    client.send(['/hello']);
    await vi.waitFor(() => expect(inlet.receive).toHaveBeenCalled(), PATIENT);
    const [[id]] = inlet.receive.mock.calls;
    for (const size of [2 * MAX_UNREAD, 4]) transport.send(id, new Uint8Array(size));
    expect(warn).not.toHaveBeenCalled();
  });

  test('refuses a packet that claims gigabytes', async () => {
    const client = await (await bootServer()).tcp();
    client.socket.write(Uint8Array.of(0xff, 0xff, 0xff, 0xff));
    expect((await client.next('/fail'))[3]).toMatch(/4294967295 bytes.*limit/);
    await client.closed;
  });

  test('stops reading while the engine is behind, and loses nothing', async () => {
    const inlet = fakeInlet(1);
    const transport = await listenTcp(OPEN_TO_ALL, inlet, () => {});
    onTestFinished(() => transport.close());
    const [held, witness] = [await tcpClient(transport.port), await tcpClient(transport.port)];
    const received = () => inlet.receive.mock.calls.map(([, packet]) => packet.toString('latin1', 0, 2));
    held.send(['/a']);
    await vi.waitFor(() => expect(received()).toEqual(['/a']), PATIENT);
    held.send(['/b']);
    await tick();
    witness.send(['/c']);
    await vi.waitFor(() => expect(received()).toEqual(['/a', '/c']), PATIENT);
    inlet.backlog = 0;
    await vi.waitFor(() => expect(received()).toEqual(['/a', '/c', '/b']), PATIENT);
  });
});

describe('-p', () => {
  test('lets nothing through before the password', async () => {
    const server = await bootServer(['-p', 'sesame', '-l', '1']);
    const intruder = await server.tcp();
    expect((await intruder.ask(['/quit'], '/fail'))[3]).toMatch(/password/);

    // Until then a connection holds no login.
    const guest = await server.tcp();
    guest.send(Buffer.from('sesame\0\0'));
    await guest.sync();

    for (const guess of ['sesam', 'sesame!', '', 'sesame']) intruder.send(Buffer.from(guess));
    await intruder.closed;
    expect(intruder.replies.map((reply) => reply[3])).toEqual(Array(3).fill('wrong session password (-p)'));
    expect(server.text.stdout).toMatch(/does not guard UDP/);
  });

  test('matches the whole password, with or without padding', () => {
    const holds = (text: string) => holdsPassword(Buffer.from(text), 'pässword');
    expect(['pässword', 'pässword\0\0\0'].map(holds)).toEqual([true, true]);
    expect(['', '\0', 'päss', 'pässwords', 'Pässword'].some(holds)).toBe(false);
  });
});

test('warns of an address beyond loopback, unless -P confines the files', () => {
  for (const address of ['0.0.0.0', '::', '192.0.2.1', '::ffff:192.0.2.1']) {
    expect(exposureWarning(address, undefined)).toMatch(/^WARNING.*-P/);
    expect(exposureWarning(address, 'sounds')).toBeUndefined();
  }
  for (const address of ['127.0.0.1', '127.8.9.1', '::1', '::ffff:127.0.0.1']) {
    expect(exposureWarning(address, undefined)).toBeUndefined();
  }
});
