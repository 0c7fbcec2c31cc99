import type { EngineOptions } from '../../../core/engine/host.ts';
import { Verbosity } from '../../../core/engine/log.ts';
import * as checks from '../../../library/checks.ts';
import { clientOf } from '../../../library/client/client.ts';
import { DEFAULT_TIMEOUT, Session } from '../../../library/client/session.ts';
import type { Client } from '../../../library/client/types.ts';
import { roomyEngine } from '../../../library/engine-settings.ts';
import { logToConsole } from '../../../library/globals.ts';
import { withMembers } from '../../../library/stage/stage.ts';
import { paths } from '../paths.ts';
import { CONTEXT, MAX_CHANNELS, outletOf } from './context.ts';
import { blobOf, CONTENTS, type FileContents, filesWith } from './files.ts';
import { liveHost } from './live-host.ts';
import { contextClock, PortLink } from './port-link.ts';
import { ServerNode } from './server-node.ts';

export interface ServerOptions {
  /** With it, you connect `node`. Without, it makes one, connects it, and resumes it on the first gesture. */
  readonly context?: BaseAudioContext;
  /** The channels of the node's output. The default is 2. */
  readonly outputs?: number;
  /** The channels of the node's input. The default is 0. */
  readonly inputs?: number;
  /** For a context that it makes. The default is the device's. */
  readonly sampleRate?: number;
  /** A power of two. The default is 64. */
  readonly blockSize?: number;
  /** The release of scsynth whose sound it has. The default is 3.13. */
  readonly compat?: '3.13' | '3.14';
  /** Whether it loads the bundled defs. The default is true. */
  readonly loadDefs?: boolean;
  /** Seconds to wait for a reply. The default is 10. */
  readonly timeout?: number;
  /** Seconds from the stage's `now` to the sound. The default is 0.1. */
  readonly latency?: number;
  /** Takes warnings, failures and what synths print, a line at a time. The default is `console.error`. */
  readonly log?: (line: string) => void;
}

/** A server in an AudioWorklet, and a client of it. */
export interface Server extends Client {
  readonly node: AudioNode;
  readonly sampleRate: number;
  /** Resolves when it has stopped: through `close`, any client's `/quit`, or the end of its context. */
  readonly stopped: Promise<void>;
  /** A line for another client, which the signal ends. It carries OSC packets both ways, and `connect` takes it. */
  openPort(signal?: AbortSignal): MessagePort;
  /** Gives the server a file, which its commands then find by that path. Any other path is a URL. */
  writeFile(path: string, contents: FileContents): Promise<void>;
  /** A file that it was given, or one that it has written and closed, such as a recording. */
  readFile(path: string): Promise<Blob>;
  deleteFile(path: string): Promise<void>;
  /** Lets the calls so far end, and stops the server. A context that it has made is closed. */
  close(): Promise<void>;
}

const RULES: Record<keyof ServerOptions, checks.Rule> = {
  context: CONTEXT,
  outputs: checks.wholeNumber(1, MAX_CHANNELS),
  inputs: checks.wholeNumber(0, MAX_CHANNELS),
  sampleRate: checks.SAMPLE_RATE,
  blockSize: checks.powerOfTwo(1024),
  compat: checks.RELEASE,
  loadDefs: checks.SWITCH,
  timeout: checks.TIMEOUT,
  latency: checks.LATENCY,
  log: checks.FUNCTION,
};

/** Each of so many clients has as many buses as a whole scsynth. */
const LOGINS = 16;

function engineOf({ outputs = 2, inputs = 0, blockSize, compat }: ServerOptions, sampleRate: number): EngineOptions {
  const engine = roomyEngine({ outputs, inputs, threads: 1, blockSize, compat });
  return {
    ...engine,
    maxLogins: LOGINS,
    audioBuses: LOGINS * engine.audioBuses,
    controlBuses: LOGINS * engine.controlBuses,
    verbosity: Verbosity.warning,
    sampleRate,
    realTime: true,
    epoch: 0,
    seed: Math.floor(Math.random() * 2 ** 31),
  };
}

function nameOf(path: string): string {
  checks.check("a file's path", path, checks.TEXT);
  return paths.resolve(path);
}

/** Starts a live server. It resolves even while the context is suspended, and its time then stands still. */
export async function startServer(options: ServerOptions = {}): Promise<Server> {
  checks.checkOptions(options, RULES);
  const { timeout = DEFAULT_TIMEOUT, latency, log = logToConsole, loadDefs = true } = options;
  const outlet = outletOf(options.context, options.sampleRate);
  const { context } = outlet;
  const server = await ServerNode.start(outlet, engineOf(options, context.sampleRate), loadDefs, log);
  const { node, stopped, workers } = server;
  const [link, session] = [new PortLink(server.openPort()), new Session('the server in this page', timeout)];
  const lose = (): void => session.lose('it has stopped');
  stopped.then(lose, lose);
  await session.open(link.open).catch(async (error) => {
    await server.stop();
    throw error;
  });
  const clock = contextClock(() => context.currentTime);
  const files = filesWith((path) => workers.getFile(path));
  const client = clientOf(session, liveHost({ clock, own: link.own, latency, log, files }));
  const disconnect = client.close;
  const members: Omit<Server, Exclude<keyof Client, 'close'>> = {
    node,
    sampleRate: context.sampleRate,
    stopped,
    close: () => disconnect().then(() => server.stop()),
    openPort: (signal) => server.openPort(signal),
    async writeFile(path, contents) {
      checks.check("a file's contents", contents, CONTENTS);
      await workers.setFile(nameOf(path), blobOf(contents));
    },
    async readFile(path) {
      const file = workers.getFile(nameOf(path));
      if (!file) throw new Error(`the server has no file '${path}', or is still writing it`);
      return file;
    },
    deleteFile: async (path) => workers.setFile(nameOf(path), undefined),
  };
  return withMembers(client, members);
}
