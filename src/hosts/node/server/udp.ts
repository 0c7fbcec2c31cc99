import { createSocket, type RemoteInfo, type Socket } from 'node:dgram';
import { once } from 'node:events';
import type { Client } from '../../../core/engine/host.ts';
import type { Inlet, Transport } from './messages.ts';

/** UDP has no goodbye, so past this many addresses we forget the one that has been quiet for longest. */
const MAX_PEERS = 1 << 16;

/** UDP senders cannot be slowed down, so their packets are dropped while this many bytes wait for the engine. */
export const MAX_UDP_BACKLOG = 32 << 20;

/** Room for a burst that comes while this thread is busy. The system may grant less. */
const SOCKET_BUFFER = 4 << 20;

interface Peer {
  readonly client: Client;
  readonly key: string;
  readonly address: string;
  readonly port: number;
}

export async function listenUdp(
  address: string,
  port: number,
  inlet: Inlet,
  warn: (line: string) => void,
): Promise<Transport> {
  const socket = createSocket(address.includes(':') ? 'udp6' : 'udp4');
  const transport = new UdpTransport(socket, inlet, warn);
  try {
    await once(socket.bind(port, address), 'listening');
  } catch (error) {
    socket.close();
    throw error;
  }
  try {
    socket.setRecvBufferSize(SOCKET_BUFFER);
    socket.setSendBufferSize(SOCKET_BUFFER);
  } catch {
    // Smaller buffers work too.
  }
  return transport;
}

class UdpTransport implements Transport {
  private readonly socket: Socket;
  private readonly inlet: Inlet;
  private readonly warn: (line: string) => void;
  /** In the order of their last packet, in either direction. */
  private readonly byKey = new Map<string, Peer>();
  private readonly byClient = new Map<Client, Peer>();
  private newest: Peer | undefined;
  private lastClient = 0;
  private lastSend: Promise<unknown> | undefined;
  private dropping = false;

  constructor(socket: Socket, inlet: Inlet, warn: (line: string) => void) {
    this.socket = socket;
    this.inlet = inlet;
    this.warn = warn;
    socket.on('message', (packet, sender) => this.receive(packet, sender));
    // As with any datagram, one that cannot be sent or received is lost.
    socket.on('error', () => {});
  }

  get port(): number {
    return this.socket.address().port;
  }

  send(client: Client, packet: Uint8Array): void {
    const peer = this.byClient.get(client);
    if (!peer) return;
    this.touch(peer);
    const sent = new Promise((resolve) => this.socket.send(Buffer.from(packet), peer.port, peer.address, resolve));
    this.lastSend = sent.catch(() => {});
  }

  async close(): Promise<void> {
    this.byClient.clear();
    this.socket.removeAllListeners('message');
    await this.lastSend;
    await once(this.socket.close(), 'close');
  }

  private receive(packet: Uint8Array, sender: RemoteInfo): void {
    if (this.inlet.backlog === 0) this.dropping = false;
    if (this.inlet.backlog > MAX_UDP_BACKLOG) {
      if (!this.dropping) this.warn('UDP packets come faster than they can be performed; some are dropped.');
      this.dropping = true;
      return;
    }
    const key = `${sender.address} ${sender.port}`;
    const peer = this.byKey.get(key) ?? this.meet(key, sender);
    this.touch(peer);
    this.inlet.receive(peer.client, packet);
  }

  private meet(key: string, { address, port }: RemoteInfo): Peer {
    if (this.byKey.size >= MAX_PEERS) {
      const [oldest] = this.byKey.values();
      this.byKey.delete(oldest.key);
      this.byClient.delete(oldest.client);
      this.inlet.disconnect(oldest.client);
    }
    const peer = { client: ++this.lastClient, key, address, port };
    this.byClient.set(peer.client, peer);
    return peer;
  }

  private touch(peer: Peer): void {
    if (peer === this.newest) return;
    this.newest = peer;
    this.byKey.delete(peer.key);
    this.byKey.set(peer.key, peer);
  }
}
