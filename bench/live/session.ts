// A live server, and a UDP client of it on loopback.
import { createSocket } from 'node:dgram';
import { EventEmitter, once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Message } from '../../src/core/pieces/score.ts';
import { decode, encode } from '../../test/support/packets.ts';
import { Program, scratch } from '../processes.ts';
import type { Settings } from '../report.ts';
import { rivals, type Server, tssynth } from '../servers.ts';
import { JACK_ENV } from './jack.ts';

/** By this time after its start, tssynth's compiler has warmed up. */
export const WARM_UP_MS = 4000;

const PATIENCE_MS = 20_000;
/** So many messages fit into any server's socket and queue. */
const BATCH = 50;

export function liveServers({ wants, threads }: Settings): Server[] {
  const ours = tssynth(scratch('cache'), ...(threads ? ['-T', threads] : []));
  return [...rivals.filter(({ name }) => wants(name)), ...(wants('tssynth') ? [ours] : [])];
}

async function freePort(): Promise<number> {
  const socket = createSocket('udp4');
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  const { port } = socket.address();
  await once(socket.close(), 'close');
  return port;
}

export class Session {
  readonly program: Program;
  /** From the start of the process to its ready line. */
  bootSeconds = Number.NaN;
  private readonly name: string;
  private readonly port: number;
  private readonly replies = new EventEmitter();
  private readonly socket = createSocket('udp4').on('message', (packet) => {
    const [address, , ...values] = decode(packet);
    this.replies.emit(address, ...values);
  });

  private constructor({ name, command, env }: Server, flags: readonly string[], port: number) {
    this.name = name;
    this.port = port;
    this.program = new Program([...command, ...flags, '-u', `${port}`, '-B', '127.0.0.1'], { ...JACK_ENV, ...env });
  }

  /** Boots a server for the time of `work`. */
  static async with<Result>(
    server: Server,
    flags: readonly string[],
    work: (session: Session) => Promise<Result>,
  ): Promise<Result> {
    const session = new Session(server, flags, await freePort());
    try {
      await session.boot();
      return await work(session);
    } finally {
      session.socket.close();
      await session.program.stop();
    }
  }

  send(message: Message | Uint8Array): void {
    this.socket.send(encode(message), this.port, '127.0.0.1');
  }

  /** The values of the next reply with this address. */
  async next(address: string): Promise<number[]> {
    return once(this.replies, address, { signal: AbortSignal.timeout(PATIENCE_MS) }).catch(() => {
      throw new Error(`${this.name} did not send ${address}: ${this.program.output.slice(-500)}`);
    });
  }

  /** Resolves once the server has performed them all. */
  async perform(...messages: Message[]): Promise<void> {
    for (let at = 0; at < messages.length; at += BATCH) {
      for (const message of messages.slice(at, at + BATCH)) this.send(message);
      this.send(['/sync', 0]);
      await this.next('/synced');
    }
  }

  async status(): Promise<{ synths: number; defs: number; load: number }> {
    this.send(['/status']);
    const [, , synths, , defs, load] = await this.next('/status.reply');
    return { synths, defs, load };
  }

  private async boot(): Promise<void> {
    const { program } = this;
    const began = performance.now();
    while (!/ ready\b/.test(program.output)) {
      if (!program.isRunning || performance.now() - began > PATIENCE_MS) {
        throw new Error(`${this.name} did not boot: ${program.output}`);
      }
      await sleep(2);
    }
    this.bootSeconds = (performance.now() - began) / 1000;
    if (program.output.includes('silent clock')) throw new Error(`${this.name} found no JACK: ${program.output}`);
  }
}
