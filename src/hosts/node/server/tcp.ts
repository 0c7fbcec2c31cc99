import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { LIMITS } from '../../../core/engine/limits.ts';
import { type Connection, Gate, type Line, MAX_PASSWORD_BYTES, SOCKET_OPTIONS } from './gate.ts';
import type { Inlet, Transport } from './messages.ts';
import { Deframer, frame } from './tcp-frames.ts';

export interface TcpOptions {
  readonly address: string;
  readonly port: number;
  readonly password: string | undefined;
  readonly maxLogins: number;
}

export async function listenTcp(options: TcpOptions, inlet: Inlet, warn: (line: string) => void): Promise<Transport> {
  const gate = new Gate({ protocol: 'TCP', password: options.password, maxClients: options.maxLogins }, inlet, warn);
  const server = createServer(SOCKET_OPTIONS, (socket) => serve(gate, socket));
  await once(server.listen(options.port, options.address), 'listening');
  server.on('error', (error) => warn(`A TCP connection could not be accepted: ${error.message}`));
  return {
    port: (server.address() as AddressInfo).port,
    send: (client, packet) => gate.send(client, packet),
    async close(): Promise<void> {
      gate.close();
      await once(server.close(), 'close');
    },
  };
}

function serve(gate: Gate, socket: Socket): void {
  const line: Line = {
    socket,
    write: (packet) => socket.write(frame(packet)),
    end: () => socket.end(),
    pause: () => socket.pause(),
    resume: () => socket.resume(),
  };
  const connection = gate.accept(line);
  const deframer = new Deframer();
  socket.on('data', (chunk) => {
    if (connection.state === 'gone') return;
    deframer.push(chunk);
    readPackets(gate, connection, deframer);
    gate.throttle(line);
  });
}

function readPackets(gate: Gate, connection: Connection, deframer: Deframer): void {
  while (connection.state !== 'gone' && deframer.nextLength !== undefined) {
    const length = deframer.nextLength;
    if (connection.state === 'stranger' && length > MAX_PASSWORD_BYTES) {
      gate.refuseStranger(connection);
    } else if (length > LIMITS.packetBytes) {
      gate.refuse(connection, '', `a packet claims ${length} bytes, and the limit is ${LIMITS.packetBytes}`);
    } else {
      const packet = deframer.take();
      if (!packet) return;
      gate.receive(connection, packet);
    }
  }
}
