import { checkOptions, FUNCTION, LATENCY, oneOf, TEXT, TIMEOUT, wholeNumber } from '../../../library/checks.ts';
import { clientOf } from '../../../library/client/client.ts';
import { encodeString } from '../../../library/client/codec.ts';
import type { OpenLink } from '../../../library/client/link.ts';
import { DEFAULT_TIMEOUT, Session } from '../../../library/client/session.ts';
import type { Client, ConnectOptions } from '../../../library/client/types.ts';
import { liveHost } from './live-host.ts';
import { openTcp, openUdp } from './sockets.ts';

export { CommandError, TimeoutError } from '../../../library/client/errors.ts';
export type { Client, ConnectOptions, Status } from '../../../library/client/types.ts';

const RULES = {
  host: TEXT,
  port: wholeNumber(1, 65_535),
  protocol: oneOf('udp', 'tcp'),
  password: TEXT,
  timeout: TIMEOUT,
  latency: LATENCY,
  log: FUNCTION,
};

const THIS_MACHINE = /^(localhost|127\.[\d.]+|::1|0\.0\.0\.0)$/i;

/** Connects to tssynth, scsynth or any server that speaks their commands. Rejects unless it answers. */
export async function connect(options: ConnectOptions = {}): Promise<Client> {
  checkOptions(options, RULES);
  const { host = '127.0.0.1', port = 57110, protocol = 'udp', password, timeout = DEFAULT_TIMEOUT } = options;
  if (password && protocol === 'udp') throw new RangeError("a password needs the protocol 'tcp'");

  const open: OpenLink = (listener) =>
    protocol === 'udp' ? openUdp(host, port, listener) : openTcp(host, port, timeout, listener);
  const session = new Session(`the server on ${host}, ${protocol.toUpperCase()} port ${port}`, timeout);
  await session.open(open, password ? encodeString(password) : undefined);
  return clientOf(
    session,
    liveHost({ latency: options.latency, log: options.log, sharesDisk: THIS_MACHINE.test(host) }),
  );
}
