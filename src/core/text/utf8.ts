// UTF-8 with the results of TextEncoder and TextDecoder, which an AudioWorklet lacks.
// Names and paths are *byte strings*, which need not be UTF-8. A stray byte in one is kept as half a surrogate pair.
import { concatBytes } from '../memory/bytes.ts';

const REPLACEMENT = 0xfffd;
/** Added to a stray byte. */
const STRAY = 0xdc00;
const STRAY_BYTE = /([\udc80-\udcff])/u;
/** Fewer than a call can take arguments. */
export const UNITS_AT_ONCE = 4096;

export function encodeUtf8(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(utf8Length(text));
  for (let index = 0, at = 0; index < text.length; index++) {
    let code = text.codePointAt(index) as number;
    if (code > 0xffff) index++;
    else if (code >= 0xd800 && code <= 0xdfff) code = REPLACEMENT;
    const trailing = sizeOf(code) - 1;
    bytes[at++] = trailing === 0 ? code : (0xff80 >> trailing) | (code >> (6 * trailing));
    for (let shift = 6 * (trailing - 1); shift >= 0; shift -= 6) bytes[at++] = 0x80 | ((code >> shift) & 0x3f);
  }
  return bytes;
}

export const hasStrayBytes = (text: string): boolean => STRAY_BYTE.test(text);

/** Gives back the bytes that `decodeByteString` was given. */
export function encodeByteString(text: string): Uint8Array {
  if (!hasStrayBytes(text)) return encodeUtf8(text);
  const parts = text.split(STRAY_BYTE);
  return concatBytes(
    parts.map((part, index) => (index % 2 ? Uint8Array.of(part.charCodeAt(0) - STRAY) : encodeUtf8(part))),
  );
}

const sizeOf = (code: number): number => (code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4);

/** In bytes. */
export function utf8Length(text: string): number {
  let length = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.codePointAt(index) as number;
    if (code > 0xffff) index++;
    length += sizeOf(code);
  }
  return length;
}

/** Drops a byte-order mark at the start. Each malformed sequence becomes one U+FFFD. */
export function decodeUtf8(bytes: Uint8Array, start: number = 0, end: number = bytes.length): string {
  const hasMark = end - start >= 3 && bytes[start] === 0xef && bytes[start + 1] === 0xbb && bytes[start + 2] === 0xbf;
  return decode(bytes, hasMark ? start + 3 : start, end, false);
}

/** Loses nothing: neither a byte-order mark nor a stray byte. */
export function decodeByteString(bytes: Uint8Array, start: number = 0, end: number = bytes.length): string {
  return decode(bytes, start, end, true);
}

function decode(bytes: Uint8Array, start: number, end: number, keepsStrays: boolean): string {
  let text = '';
  for (let at = start; at < end; ) {
    const stop = Math.min(end, at + UNITS_AT_ONCE);
    let plain = at;
    while (plain < stop && bytes[plain] < 0x80) plain++;
    if (plain === stop) {
      text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, stop));
      at = stop;
      continue;
    }
    const units: number[] = [];
    while (at < stop) {
      const first = at;
      const lead = bytes[at++];
      if (lead < 0xc2 || lead > 0xf4) {
        units.push(lead < 0x80 ? lead : keepsStrays ? STRAY + lead : REPLACEMENT);
        continue;
      }
      let missing = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
      let code = lead & (0x3f >> missing);
      // The second byte's range rules out overlong forms, surrogates and what lies past U+10FFFF.
      let low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
      let high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
      for (; missing > 0 && at < end && bytes[at] >= low && bytes[at] <= high; missing--) {
        code = (code << 6) | (bytes[at++] & 0x3f);
        low = 0x80;
        high = 0xbf;
      }
      if (missing > 0 && keepsStrays) for (const byte of bytes.subarray(first, at)) units.push(STRAY + byte);
      else if (missing > 0) units.push(REPLACEMENT);
      else if (code <= 0xffff) units.push(code);
      else units.push(0xd7c0 + (code >> 10), 0xdc00 | (code & 0x3ff));
    }
    text += String.fromCharCode.apply(null, units);
  }
  return text;
}
