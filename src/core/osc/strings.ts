import { decodeByteString } from '../text/utf8.ts';

const CACHE_SIZE = 8192;
/** So many strings with one hash are remembered, or two names that clash would push each other out at every note. */
const WAYS = 4;
const LONGEST_CACHED = 64;
const cache = new Array<string>(CACHE_SIZE).fill('');

/** Short ASCII strings are remembered, so that reading the same names again makes no garbage. */
export function decodeString(bytes: Uint8Array, start: number, end: number): string {
  const length = end - start;
  let hash = 0;
  let bits = length > LONGEST_CACHED ? 0x80 : 0;
  for (let at = start; at < end && bits < 0x80; at++) {
    hash = (Math.imul(hash, 31) + bytes[at]) | 0;
    bits |= bytes[at];
  }
  if (bits >= 0x80) return decodeByteString(bytes, start, end);
  const first = Math.imul(hash, WAYS) & (CACHE_SIZE - 1);
  for (let slot = first; slot < first + WAYS; slot++) {
    const known = cache[slot];
    let same = known.length === length;
    for (let index = 0; same && index < length; index++) same = known.charCodeAt(index) === bytes[start + index];
    if (same) return known;
  }
  for (let slot = first + WAYS - 1; slot > first; slot--) cache[slot] = cache[slot - 1];
  cache[first] = decodeByteString(bytes, start, end);
  return cache[first];
}

/** A true copy, also of a Node Buffer, whose `slice` is only a view. */
export function copyBytes(bytes: Uint8Array, start: number, end: number): Uint8Array {
  return new Uint8Array(bytes.subarray(start, end));
}
