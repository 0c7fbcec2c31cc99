import * as checks from '../../../library/checks.ts';
import { clientOf } from '../../../library/client/client.ts';
import { encodeString } from '../../../library/client/codec.ts';
import type { Link, LinkListener } from '../../../library/client/link.ts';
import { DEFAULT_TIMEOUT, Session } from '../../../library/client/session.ts';
import type { Client, ConnectOptions as SocketOptions } from '../../../library/client/types.ts';
import { after } from '../../../library/globals.ts';
import { systemClock, WallClock } from '../../../library/stage/live/wall-clock.ts';
import { isUrl } from '../../../library/stage/sounds.ts';
import type { Url } from '../../../library/stage/types.ts';
import { hrefOf } from './files.ts';
import { liveHost } from './live-host.ts';
import { contextClock, PortLink } from './port-link.ts';

export interface ConnectOptions extends Pick<SocketOptions, 'timeout' | 'latency' | 'log'> {
  /** The WebSocket of a server that runs with `--http`, such as `ws://127.0.0.1:8080`. */
  readonly url?: string | Url;
  /** That server's `-p`. */
  readonly password?: string;
  /** Instead of `url`: what `openPort` of a server in this page gave. */
  readonly port?: MessagePort;
}

/** A browser blurs its clocks, by up to a frame of the screen. */
const CLOCK_TOLERANCE = 0.018;

const RULES: Record<keyof ConnectOptions, checks.Rule> = {
  url: checks.rule('a URL', (value) => typeof value === 'string' || isUrl(value)),
  password: checks.TEXT,
  port: checks.rule("a MessagePort, from a server's openPort()", (value) => value instanceof MessagePort),
  timeout: checks.TIMEOUT,
  latency: checks.LATENCY,
  log: checks.FUNCTION,
};

function openSocket(url: string, timeout: number, { receive, lose }: LinkListener): Promise<Link> {
  return new Promise((resolve, reject) => {
    const socket = new WebSocket(url);
    const cancel = after(timeout, () => socket.close());
    socket.binaryType = 'arraybuffer';
    socket.onmessage = ({ data }) => receive(new Uint8Array(data));
    // A browser tells a script nothing of the cause.
    socket.onclose = () => {
      cancel();
      reject(new Error(`nothing is listening there, or it lacks --http-origin ${location.origin}`));
    };
    socket.onopen = () => {
      cancel();
      socket.onclose = () => lose('it has closed the connection');
      resolve({ send: (packet) => socket.send(packet as BufferSource), close: async () => socket.close() });
    };
  });
}

/** Connects to a tssynth over a WebSocket, or to one in this page over a port. Rejects unless it answers. */
export async function connect(options: ConnectOptions): Promise<Client> {
  checks.checkOptions(options, RULES);
  const { url, port, password, timeout = DEFAULT_TIMEOUT, latency, log } = options;
  if (port && url === undefined) {
    if (password !== undefined) throw new TypeError("a 'port' takes no password");
    const [link, session] = [new PortLink(port), new Session('the server in this page', timeout)];
    await session.open(link.open);
    return clientOf(session, liveHost({ clock: contextClock(link.now), own: link.own, latency, log }));
  }
  if (port || url === undefined) throw new TypeError("it takes either a 'url' or a 'port'");
  const session = new Session(`the server at ${hrefOf(url)}`, timeout);
  const greeting = password ? encodeString(password) : undefined;
  await session.open((listener) => openSocket(hrefOf(url), timeout, listener), greeting);
  const now = (): number => performance.now() / 1000;
  const wall = new WallClock(now, () => Date.now() / 1000, performance.timeOrigin / 1000, CLOCK_TOLERANCE);
  return clientOf(session, liveHost({ clock: systemClock(now, wall), latency, log }));
}
