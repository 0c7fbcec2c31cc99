// Carries packets to one server and back.

import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { connect } from 'node:net';
import { causeOf, type Link, type LinkListener } from '../../../library/client/link.ts';
import { millisecondsOf } from '../../../library/globals.ts';
import { Deframer, frame } from '../server/tcp-frames.ts';

const MAX_DATAGRAM = 65_507;
/** Room for a burst of replies. The system may grant less. */
const SOCKET_BUFFER = 4 << 20;

/** scsynth only speaks IPv4, so that is what `localhost` must mean. */
function resolve(host: string): Promise<{ address: string; family: number }> {
  return lookup(host, 4).catch(() => lookup(host));
}

export async function openUdp(host: string, port: number, listener: LinkListener): Promise<Link> {
  // It is an ES module, which the command's script cannot import statically.
  const [{ DgramAsPromised }, { address, family }] = await Promise.all([import('dgram-as-promised'), resolve(host)]);
  const udp = DgramAsPromised.createSocket(family === 6 ? 'udp6' : 'udp4');
  const lose = (error: Error): void => listener.lose(causeOf(error));
  try {
    // A connected socket hears only from the server, and is told when its port is closed.
    udp.socket.connect(port, address);
    await once(udp.socket, 'connect');
  } catch (error) {
    await udp.close();
    throw error;
  }
  try {
    udp.setRecvBufferSize(SOCKET_BUFFER).setSendBufferSize(SOCKET_BUFFER);
  } catch {
    // Smaller buffers work too.
  }
  // `recv` would miss the packets that come between two calls.
  udp.socket.on('message', (packet) => listener.receive(packet)).on('error', lose);
  let lastSend: Promise<unknown> | undefined;
  return {
    send(packet) {
      if (packet.length > MAX_DATAGRAM) {
        throw new RangeError(`a packet of ${packet.length} bytes is over UDP's limit of ${MAX_DATAGRAM}; use TCP`);
      }
      // The wrapper's `send` wants an address, which a connected socket refuses.
      lastSend = new Promise((sent) => udp.socket.send(packet, (error) => sent(error && lose(error))));
    },
    async close() {
      await lastSend;
      await udp.close();
    },
  };
}

export async function openTcp(host: string, port: number, seconds: number, listener: LinkListener): Promise<Link> {
  const socket = connect({ host: (await resolve(host)).address, port, noDelay: true });
  const patience = (): NodeJS.Timeout =>
    setTimeout(() => socket.destroy(new Error(`no answer in ${seconds} s`)), millisecondsOf(seconds));
  const connecting = patience();
  await once(socket, 'connect').finally(() => clearTimeout(connecting));

  const deframer = new Deframer();
  socket.on('data', (chunk) => {
    deframer.push(chunk);
    for (let packet = deframer.take(); packet; packet = deframer.take()) listener.receive(packet);
  });
  socket.on('error', (error) => listener.lose(causeOf(error)));
  const closed = new Promise<void>((done) => socket.on('close', () => done()));
  void closed.then(() => listener.lose('the server closed the connection'));
  return {
    send: (packet) => void socket.write(frame(packet)),
    close() {
      // Closing with replies unread would reset the connection, and lose the commands that the server has yet to read.
      socket.end();
      const closing = patience();
      return closed.finally(() => clearTimeout(closing));
    },
  };
}
