import { LIMITS } from '../../../core/engine/limits.ts';
import { Verbosity } from '../../../core/engine/log.ts';
import * as checks from '../../../library/checks.ts';
import { clientOf } from '../../../library/client/client.ts';
import type { OpenLink } from '../../../library/client/link.ts';
import { DEFAULT_TIMEOUT, Session } from '../../../library/client/session.ts';
import type { Client } from '../../../library/client/types.ts';
import { ownServer } from '../../../library/stage/live/host.ts';
import { withMembers } from '../../../library/stage/stage.ts';
import { DEFAULT_CLIP_LEVEL, NULL_DEVICE } from '../server/options.ts';
import type { RunningServer } from '../server/server.ts';
import { engineWith } from './engine.ts';
import { reportGarbage } from './garbage.ts';
import { liveHost } from './live-host.ts';

export interface ServerOptions {
  /** The audio device, by its name or a part of it. `null` runs in real time with none. The default is the system's. */
  readonly device?: string | null;
  /** The default is 2. */
  readonly outputs?: number;
  /** The default is 0. */
  readonly inputs?: number;
  /** The default is the device's, or 48,000 with none. */
  readonly sampleRate?: number;
  /** A power of two. The default is 64. */
  readonly blockSize?: number;
  /** The release of scsynth whose sound it has. The default is that in `TSSYNTH_COMPAT`, or else 3.13. */
  readonly compat?: '3.13' | '3.14';
  /** The device's buffer in frames, a power of two. */
  readonly bufferSize?: number;
  /** How many render. The default is 1. */
  readonly threads?: number;
  /** Whether it loads the bundled defs and the user's installed ones. The default is true. */
  readonly loadDefs?: boolean;
  /** For other clients. By default no port is opened, and 0 takes any free one. */
  readonly udpPort?: number;
  readonly tcpPort?: number;
  /** For the monitor page and OSC over WebSocket, always on 127.0.0.1. */
  readonly httpPort?: number;
  /** Where UDP and TCP listen. The default is 127.0.0.1. */
  readonly address?: string;
  /** What TCP and WebSocket clients must send first. */
  readonly password?: string;
  /** Confines file commands to this folder. */
  readonly restrictedPath?: string;
  /** Seconds to wait for a reply. The default is 10. */
  readonly timeout?: number;
  /** Seconds from the stage's `now` to the sound. The default is 0.1. */
  readonly latency?: number;
  /** Takes warnings, failures and what synths print, a line at a time. The default is `console.error`. */
  readonly log?: (line: string) => void;
}

/** A server in this process, and a client of it. It keeps the process alive until it has stopped. */
export interface Server extends Client {
  readonly sampleRate: number;
  /** The ports that are open. */
  readonly udpPort: number | undefined;
  readonly tcpPort: number | undefined;
  readonly httpPort: number | undefined;
  /** Resolves when it has stopped, through `close` or any client's `/quit`. */
  readonly stopped: Promise<void>;
  /** Lets the calls so far end, stops the server, and frees its device and ports. */
  close(): Promise<void>;
}

const PORT = checks.wholeNumber(0, 65_535);
const RULES: Record<keyof ServerOptions, checks.Rule> = {
  device: checks.rule('a name or null', (value) => value === null || typeof value === 'string'),
  outputs: checks.CHANNELS,
  inputs: checks.wholeNumber(0, 1024),
  sampleRate: checks.SAMPLE_RATE,
  blockSize: checks.BLOCK_SIZE,
  compat: checks.RELEASE,
  bufferSize: checks.powerOfTwo(8192),
  threads: checks.THREADS,
  loadDefs: checks.SWITCH,
  udpPort: PORT,
  tcpPort: PORT,
  httpPort: PORT,
  address: checks.TEXT,
  password: checks.TEXT,
  restrictedPath: checks.TEXT,
  timeout: checks.TIMEOUT,
  latency: checks.LATENCY,
  log: checks.FUNCTION,
};

function engineOf({
  outputs = 2,
  inputs = 0,
  threads = 1,
  blockSize,
  compat,
}: ServerOptions): ReturnType<typeof engineWith> {
  return engineWith({ outputs, inputs, threads, blockSize, compat });
}

async function boot(options: ServerOptions, signal: AbortSignal): Promise<RunningServer> {
  const { httpPort, log = console.error } = options;
  const device = options.device === null ? NULL_DEVICE : options.device;
  const { startServer: start } = await import('../server/server.ts');
  return start({
    engine: { ...engineOf(options), verbosity: Verbosity.warning },
    address: options.address ?? '127.0.0.1',
    udpPort: options.udpPort,
    tcpPort: options.tcpPort,
    http: httpPort === undefined ? undefined : { port: httpPort, origins: [] },
    password: options.password,
    inputDevice: device,
    outputDevice: device,
    sampleRate: options.sampleRate ?? 0,
    period: options.bufferSize ?? 0,
    clipLevel: DEFAULT_CLIP_LEVEL,
    loadDefs: options.loadDefs ?? true,
    restrictedPath: options.restrictedPath,
    // In a task of its own, so that one that throws does not end the server.
    log: (line) => queueMicrotask(() => log(line)),
    signal,
  });
}

export function linkTo(server: RunningServer): OpenLink {
  return async ({ receive, lose }) => {
    const send = server.attach(receive);
    server.stopped.then(
      () => lose('it has stopped'),
      (error: Error) => lose(error.message),
    );
    return {
      send(packet) {
        if (packet.length <= LIMITS.packetBytes) return send(packet);
        throw new RangeError(`a packet of ${packet.length} bytes is over the limit of ${LIMITS.packetBytes}`);
      },
      close: async () => {},
    };
  };
}

/** Starts a live server, with its engine on a thread of its own. With no usable device, it logs that and runs silently. */
export async function startServer(options: ServerOptions = {}): Promise<Server> {
  checks.checkOptions(options, RULES);
  const stopper = new AbortController();
  const residentBefore = process.memoryUsage.rss();
  const server = await boot(options, stopper.signal);
  const { sampleRate, udpPort, tcpPort, httpPort, stopped } = server;
  const weigh = (): void => reportGarbage(process.memoryUsage.rss() - residentBefore);
  stopped.then(weigh, weigh);
  const session = new Session('the server in this process', options.timeout ?? DEFAULT_TIMEOUT);
  const stop = (): Promise<void> => {
    stopper.abort();
    return stopped;
  };
  await session.open(linkTo(server)).catch(async (error) => {
    await stop();
    throw error;
  });
  const { latency, log, restrictedPath } = options;
  const own = ownServer(engineOf(options), udpPort !== undefined || tcpPort !== undefined);
  const client = clientOf(session, liveHost({ own, latency, log, sharesDisk: restrictedPath === undefined }));
  const disconnect = client.close;
  const close = (): Promise<void> => disconnect().then(stop);
  return withMembers(client, { sampleRate, udpPort, tcpPort, httpPort, stopped, close });
}
