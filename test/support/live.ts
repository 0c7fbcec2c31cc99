// Starts programs and talks to live servers, on loopback and on ports that the system picks.
import { spawn } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { EventEmitter, once } from 'node:events';
import { connect } from 'node:net';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { portable } from './npm.ts';
import { decode, encode, type Message, type Reply, sized } from './packets.ts';

export const TSSYNTH = path.resolve(import.meta.dirname, '../../bin/tssynth');

/** Seconds since 1900, as time tags count them. */
export const oscNow = () => Date.now() / 1000 + 2_208_988_800;

/** Starts a program, which is ended with the test. */
export function launch(program: string, args: readonly string[], env: NodeJS.ProcessEnv = {}) {
  const child = spawn(...portable(program, args), { env: { ...process.env, ...env } });
  const text = { stdout: '', stderr: '' };
  const changes = new EventEmitter();
  let closed = false;
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (chunk) => {
      text[stream] += chunk;
      changes.emit('change');
    });
  }
  const ended = once(child, 'close').then(([code, signal]) => {
    closed = true;
    changes.emit('change');
    return { code, signal, ...text };
  });
  onTestFinished(async () => {
    child.kill();
    child.kill('SIGCONT');
    await ended;
  });
  /** Waits until stdout matches. */
  async function printed(pattern: RegExp) {
    while (!pattern.test(text.stdout)) {
      if (closed) throw new Error(`${program} ended before printing ${pattern}:\n${text.stdout}${text.stderr}`);
      await once(changes, 'change');
    }
    return pattern.exec(text.stdout) as RegExpExecArray;
  }
  return { child, text, ended, printed };
}

export const runTssynth = (...args: string[]) => launch(TSSYNTH, args).ended;

/** Replies in the order of their arrival. */
class Inbox {
  readonly replies: Reply[] = [];
  private readonly arrivals = new EventEmitter();

  add(packet: Uint8Array) {
    this.replies.push(decode(packet));
    this.arrivals.emit('reply');
  }

  /** Takes the first reply with this address, waiting for it if need be. */
  async next(address: string) {
    for (;;) {
      const index = this.replies.findIndex((reply) => reply[0] === address);
      if (index >= 0) return this.replies.splice(index, 1)[0];
      await once(this.arrivals, 'reply');
    }
  }
}

function clientOf(inbox: Inbox, transmit: (packet: Uint8Array) => void) {
  const send = (packet: Message | Uint8Array) => transmit(encode(packet));
  const next = (address: string) => inbox.next(address);
  const ask = (packet: Message | Uint8Array, address: string) => {
    send(packet);
    return next(address);
  };
  return { replies: inbox.replies, send, next, ask, sync: () => ask(['/sync', 1], '/synced') };
}

export async function udpClient(port: number) {
  const inbox = new Inbox();
  const socket = createSocket('udp4').on('message', (packet) => inbox.add(packet));
  socket.bind(0, '127.0.0.1');
  await once(socket, 'listening');
  onTestFinished(() => void socket.close());
  return clientOf(inbox, (packet) => socket.send(packet, port, '127.0.0.1'));
}

export async function tcpClient(port: number) {
  const inbox = new Inbox();
  const socket = connect({ port, host: '127.0.0.1', noDelay: true }).on('error', () => {});
  let held = Buffer.alloc(0);
  socket.on('data', (chunk) => {
    held = Buffer.concat([held, chunk]);
    while (held.length >= 4 && held.length >= 4 + held.readUInt32BE()) {
      inbox.add(held.subarray(4, 4 + held.readUInt32BE()));
      held = held.subarray(4 + held.readUInt32BE());
    }
  });
  const closed = new Promise((resolve) => socket.on('close', resolve));
  await once(socket, 'connect');
  onTestFinished(() => void socket.destroy());
  return { ...clientOf(inbox, (packet) => socket.write(sized(packet))), socket, closed };
}

export async function webSocketClient(port: number, headers: Record<string, string> = {}) {
  const inbox = new Inbox();
  const socket = new WebSocket(`ws://127.0.0.1:${port}/`, { headers }).on('message', (packet) => inbox.add(packet));
  const closed = new Promise((resolve) => socket.on('close', resolve));
  await once(socket, 'open');
  onTestFinished(() => socket.terminate());
  return { ...clientOf(inbox, (packet) => socket.send(packet)), socket, closed };
}

/** A server on both protocols. It has no device unless the flags hold -H. */
export async function bootServer(flags: readonly string[] = [], env: NodeJS.ProcessEnv = {}) {
  const device = flags.includes('-H') ? [] : ['-H', 'null'];
  const server = launch(TSSYNTH, ['-u', '0', '-t', '0', '-D', '0', ...device, ...flags], env);
  await server.printed(/server ready/);
  const udpPort = Number((await server.printed(/UDP port (\d+)/))[1]);
  const tcpPort = Number((await server.printed(/TCP port (\d+)/))[1]);
  return { ...server, udpPort, tcpPort, udp: () => udpClient(udpPort), tcp: () => tcpClient(tcpPort) };
}

/** The same with --http. */
export async function bootMonitored(flags: readonly string[] = [], port = 0) {
  const server = await bootServer(['--http', `${port}`, ...flags]);
  const [url, httpPort] = await server.printed(/http:\/\/127\.0\.0\.1:(\d+)\//);
  return { ...server, url, httpPort: Number(httpPort), ws: (headers?) => webSocketClient(Number(httpPort), headers) };
}

/** For programs that must be told their port. */
export async function freePort() {
  const socket = createSocket('udp4');
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  const { port } = socket.address();
  await once(socket.close(), 'close');
  return port;
}
