// A browser lets any site send requests to this machine. These checks keep such sites from using the server.
import type { IncomingHttpHeaders } from 'node:http';

/** Any port will do, for the sake of tunnels. */
const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d{1,5})?$/i;

/** A site can point its own name at this machine, but the browser then sends that name. */
export function hostRefusalOf(host = ''): string | undefined {
  return LOOPBACK_HOST.test(host) ? undefined : 'the Host must be localhost, 127.0.0.1 or [::1]';
}

/** Why a request is refused, if it is. `origins` are other sites that the user trusts. */
export function refusalOf({ host, origin }: IncomingHttpHeaders, origins: readonly string[]): string | undefined {
  const refusal = hostRefusalOf(host);
  if (refusal) return refusal;
  // Browsers name the origin of every WebSocket, so one without is from another kind of program.
  if (origin === undefined || origin === `http://${host?.toLowerCase()}` || origins.includes(origin)) return undefined;
  return "the Origin is not this server's; another can be allowed with --http-origin";
}
