import { createHash, timingSafeEqual } from 'node:crypto';
import { BlockList, isIPv6 } from 'node:net';

/** Whether a packet holds the password, bare or padded as an OSC string. Hashing hides the password's length too. */
export function holdsPassword(packet: Uint8Array, password: string): boolean {
  const end = packet.indexOf(0);
  const digest = (text: Uint8Array | string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(end < 0 ? packet : packet.subarray(0, end)), digest(password));
}

/** What to tell a user who lets other machines use this one's files. `address` is an IP address. */
export function exposureWarning(address: string, restrictedPath: string | undefined): string | undefined {
  const loopback = new BlockList();
  loopback.addSubnet('127.0.0.0', 8);
  loopback.addAddress('::1', 'ipv6');
  if (restrictedPath !== undefined || loopback.check(address, isIPv6(address) ? 'ipv6' : 'ipv4')) return undefined;
  return (
    `WARNING: listening on ${address} without -P. Anyone who can reach this port can read and overwrite your files. ` +
    'Confine file commands with -P FOLDER.'
  );
}
