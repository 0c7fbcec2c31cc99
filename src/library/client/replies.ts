// OSC has no request ids, so a reply is known by its address.
import type { Reply } from '../../core/pieces/messages.ts';

/** The queries whose reply is not named after them. */
const ANSWERS: Readonly<Record<string, string>> = {
  '/sync': '/synced',
  '/n_query': '/n_info',
  '/s_get': '/n_set',
  '/s_getn': '/n_setn',
  '/c_get': '/c_set',
  '/c_getn': '/c_setn',
  '/b_get': '/b_set',
  '/b_getn': '/b_setn',
  '/b_query': '/b_info',
};

const OUR_OWN = '/tssynth/';

/** Whether `reply`, which may be a `/fail`, is about `command`. */
export function answers({ address, args }: Reply, command: string): boolean {
  // scsynth reports /b_readChannel as /b_read, and tssynth names nothing if it refuses a whole packet.
  if (address === '/done' || address === '/fail') return command.startsWith(String(args[0]));
  if (command.startsWith(OUR_OWN)) return address.startsWith(OUR_OWN);
  return address === (ANSWERS[command] ?? `${command}.reply`);
}
