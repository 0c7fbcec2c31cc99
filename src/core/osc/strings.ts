import { decodeUtf8 } from '../text/utf8.ts';

const CACHE_SIZE = 4096;
const LONGEST_CACHED = 64;
const cache = new Array<string>(CACHE_SIZE).fill('');

/** Decodes UTF-8. Short ASCII strings are remembered, so that reading the same names again makes no garbage. */
export function decodeString(bytes: Uint8Array, start: number, end: number): string {
  const length = end - start;
  let hash = 0;
  let bits = length > LONGEST_CACHED ? 0x80 : 0;
  for (let at = start; at < end && bits < 0x80; at++) {
    hash = (Math.imul(hash, 31) + bytes[at]) | 0;
    bits |= bytes[at];
  }
  if (bits >= 0x80) return decodeUtf8(bytes, start, end);
  const slot = hash & (CACHE_SIZE - 1);
  const known = cache[slot];
  let same = known.length === length;
  for (let index = 0; same && index < length; index++) same = known.charCodeAt(index) === bytes[start + index];
  if (!same) cache[slot] = decodeUtf8(bytes, start, end);
  return cache[slot];
}

/** A true copy, also of a Node Buffer, whose `slice` is only a view. */
export function copyBytes(bytes: Uint8Array, start: number, end: number): Uint8Array {
  return new Uint8Array(bytes.subarray(start, end));
}
