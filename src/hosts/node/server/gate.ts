// What TCP and WebSocket clients have in common: the password, their number, and the limits on what they may hold up.
import type { Socket } from 'node:net';
import type { Client } from '../../../core/engine/host.ts';
import { OscWriter } from '../../../core/osc/writer.ts';
import { holdsPassword } from './access.ts';
import type { Inlet } from './messages.ts';

/** A client that leaves this many bytes of replies unread, besides the largest, is cut off. */
export const MAX_UNREAD = 16 << 20;
export const MAX_PASSWORD_BYTES = 1024;

/** After some quiet, the system checks that the other machine is still there. */
export const SOCKET_OPTIONS = { noDelay: true, keepAlive: true, keepAliveInitialDelay: 10_000 } as const;

/** Connections that owe a password hold no login. Past this many, the oldest is cut off. */
const MAX_STRANGERS = 64;
const MAX_PASSWORD_TRIES = 4;

const BACKLOG_POLL_MS = 5;
/** How long a client has to take its last replies. */
const FAREWELL_MS = 500;

/** A protocol's way of carrying packets over a socket. */
export interface Line {
  readonly socket: Socket;
  /** `packet` is only valid during the call. */
  write(packet: Uint8Array): void;
  /** Sends what is queued, and says goodbye. */
  end(): void;
  pause(): void;
  resume(): void;
}

export interface Connection {
  readonly client: Client;
  readonly line: Line;
  state: 'stranger' | 'admitted' | 'gone';
  passwordTries: number;
  /** The largest reply since the client had read them all. */
  largestReply: number;
}

export interface GateOptions {
  readonly protocol: string;
  readonly password: string | undefined;
  readonly maxClients: number;
}

/** It counts down for all gates, so that no two clients share a number. */
let lastClient = 0;

export class Gate {
  private readonly options: GateOptions;
  private readonly inlet: Inlet;
  private readonly warn: (line: string) => void;
  private readonly admitted = new Map<Client, Connection>();
  private readonly strangers = new Set<Connection>();

  constructor(options: GateOptions, inlet: Inlet, warn: (line: string) => void) {
    this.options = options;
    this.inlet = inlet;
    this.warn = warn;
  }

  accept(line: Line): Connection {
    const connection: Connection = { client: --lastClient, line, state: 'stranger', passwordTries: 0, largestReply: 0 };
    // 'close' follows every error.
    line.socket.on('error', () => {});
    line.socket.on('close', () => this.release(connection));
    if (!this.options.password) {
      this.admit(connection);
      return connection;
    }
    if (this.strangers.size >= MAX_STRANGERS) {
      const [oldest] = this.strangers;
      this.refuse(oldest, '', 'too many connections are waiting to send the password');
    }
    this.strangers.add(connection);
    return connection;
  }

  receive(connection: Connection, packet: Uint8Array): void {
    if (connection.state === 'stranger') this.checkPassword(connection, packet);
    else if (connection.state === 'admitted' && packet.length > 0) this.inlet.receive(connection.client, packet);
  }

  /** Reads no more from a client until the engine has caught up. */
  throttle(line: Line): void {
    if (this.inlet.backlog === 0 || line.socket.destroyed) {
      line.resume();
    } else {
      line.pause();
      setTimeout(() => this.throttle(line), BACKLOG_POLL_MS);
    }
  }

  send(client: Client, packet: Uint8Array): void {
    const connection = this.admitted.get(client);
    if (!connection || !this.makeRoom(connection, packet.length)) return;
    const { socket } = connection.line;
    // A burst of notifications leaves in one system call.
    if (!socket.writableCorked) {
      socket.cork();
      process.nextTick(() => socket.uncork());
    }
    connection.line.write(packet);
  }

  /** Whether so many more bytes may be sent. A client that has left too many unread is cut off. */
  makeRoom(connection: Connection, bytes: number): boolean {
    const { socket } = connection.line;
    if (!socket.writable) return false;
    connection.largestReply = Math.max(bytes, socket.writableLength > 0 ? connection.largestReply : 0);
    if (socket.writableLength <= MAX_UNREAD + connection.largestReply) return true;
    this.warn(`A ${this.options.protocol} client left over ${MAX_UNREAD} bytes of replies unread, and was cut off.`);
    socket.destroy();
    return false;
  }

  fail(connection: Connection, command: string, cause: string): void {
    const packet = new OscWriter().begin('/fail').string(command).string(cause).finish();
    if (this.makeRoom(connection, packet.length)) connection.line.write(packet);
  }

  refuse(connection: Connection, command: string, cause: string): void {
    this.fail(connection, command, cause);
    this.hangUp(connection);
  }

  /** Closes whether or not the client does. */
  hangUp(connection: Connection): void {
    const { line } = connection;
    this.release(connection);
    line.end();
    setTimeout(() => line.socket.destroy(), FAREWELL_MS).unref();
  }

  /** For a stranger that sends more than a password can be. */
  refuseStranger(connection: Connection): void {
    this.refuse(connection, '', 'send the session password (-p) first');
  }

  close(): void {
    for (const connection of [...this.admitted.values(), ...this.strangers]) this.hangUp(connection);
  }

  private admit(connection: Connection): void {
    this.strangers.delete(connection);
    if (this.admitted.size >= this.options.maxClients) {
      // These are the words that sclang looks for.
      this.refuse(connection, '/notify', 'too many users\n');
    } else {
      connection.state = 'admitted';
      this.admitted.set(connection.client, connection);
    }
  }

  private release(connection: Connection): void {
    connection.state = 'gone';
    this.strangers.delete(connection);
    if (this.admitted.delete(connection.client)) this.inlet.disconnect(connection.client);
  }

  private checkPassword(connection: Connection, packet: Uint8Array): void {
    const cause = 'wrong session password (-p)';
    if (holdsPassword(packet, this.options.password ?? '')) this.admit(connection);
    else if (++connection.passwordTries < MAX_PASSWORD_TRIES) this.fail(connection, '', cause);
    else this.refuse(connection, '', cause);
  }
}
