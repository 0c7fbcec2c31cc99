import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { CommandError, connect, TimeoutError } from '../../src/hosts/node/library/connect.ts';
import { bootServer } from '../support/live.ts';
import { decode, encode } from '../support/packets.ts';
import { connectForTest, testClient } from './client-behaviour.ts';

for (const protocol of ['udp', 'tcp'] as const) {
  testClient(protocol, async (_, flags) => (await bootServer(flags))[`${protocol}Port`]);

  test(`${protocol}: says so when the server has gone`, async () => {
    const server = await bootServer();
    const port = server[`${protocol}Port`];
    const client = await connectForTest({ port, protocol });
    server.child.kill();
    await server.ended;
    await expect(client.status()).rejects.toThrow(
      `no connection to the server on 127.0.0.1, ${protocol.toUpperCase()}`,
    );
    await expect(connect({ port, protocol })).rejects.toThrow(`port ${port}: nothing is listening there`);
  });
}

/** A UDP server that answers each message with the packets that `respond` gives. */
async function mockServer(respond) {
  const socket = createSocket('udp4').on('message', (packet, { port, address }) => {
    for (const reply of respond(decode(packet))) socket.send(encode(reply), port, address);
  });
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void socket.close());
  return socket.address().port;
}

const synced = ([address, _tags, id]) => (address === '/sync' ? [['/synced', id]] : []);

test('a silent server times out', async () => {
  const port = await mockServer(() => []);
  await expect(connect({ port, timeout: 0.05 })).rejects.toThrow(TimeoutError);
});

test('a call that timed out does not pass its late /fail to the next', async () => {
  let held = [];
  let isStalling = false;
  const port = await mockServer((message) => {
    if (message[0] === '/b_read' && message[2] === 1) {
      isStalling = true;
      held.push(['/fail', '/b_read', 'too late']);
    }
    held.push(...synced(message));
    if (isStalling) return [];
    const replies = held;
    held = [];
    return replies;
  });
  const client = await connectForTest({ port, timeout: 1 });
  await expect(client.call('/b_read', 1)).rejects.toThrow(/^no reply to \/b_read from the server .* in 1 s$/);
  isStalling = false;
  expect(await client.call('/b_read', 2)).toEqual([]);
});

test('skips what is not OSC, and takes addresses with no slash', async () => {
  const port = await mockServer((message) =>
    message[0] === '/status' ? [new Uint8Array([1, 2, 3]), ['level', 0.5]] : synced(message),
  );
  const client = await connectForTest({ port });
  const heard = [];
  const stop = client.on('*', (reply) => heard.push(reply));
  await client.call('/status');
  stop();
  await client.call('/status');
  expect(heard).toEqual([{ address: 'level', args: [0.5] }]);
});

test('refuses what cannot be sent, and goes on', async () => {
  const client = await connectForTest({ port: await mockServer(synced) });
  await expect(client.call('/n_set', 1, undefined)).rejects.toThrow('/n_set, argument 2: undefined is not a number');
  await expect(client.call('n_set')).rejects.toThrow("starts with an address such as '/s_new'");
  await expect(client.call('/d_recv', new Uint8Array(70_000))).rejects.toThrow("over UDP's limit of 65507; use TCP");
  await expect(client.synth('x', {}, { position: 'top' })).rejects.toThrow("'position' must be one of head,");
  expect(() => client.schedule(0.5, ['/status'])).toThrow('as Date.now() does');
  expect(await client.call('/n_free', 1)).toEqual([]);
});

test('a wrong password is a rejection', async () => {
  const { tcpPort: port } = await bootServer(['-p', 'sesame']);
  const refusal = await connect({ port, protocol: 'tcp', password: 'barley' }).catch((error) => error);
  expect(refusal).toBeInstanceOf(CommandError);
  expect(refusal.reason).toMatch('wrong session password');
  await expect(connect({ port, protocol: 'tcp' })).rejects.toThrow('password');
});
