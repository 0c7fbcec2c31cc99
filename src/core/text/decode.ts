import { viewOf } from '../memory/bytes.ts';
import { decodeUtf8, UNITS_AT_ONCE } from './utf8.ts';

/** Source text starts with ASCII, so a zero in the first two bytes shows UTF-16 that has no byte-order mark. */
function encodingOf([first, second]: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return 'utf-8';
}

/** Half a pair of surrogates, or half a unit at the end, becomes U+FFFD. */
function decodeUtf16(bytes: Uint8Array, isLittleEndian: boolean): string {
  const view = viewOf(bytes);
  const units = new Uint16Array(bytes.length >> 1).map((_, index) => view.getUint16(2 * index, isLittleEndian));
  let text = '';
  for (let at = 0; at < units.length; at += UNITS_AT_ONCE)
    text += String.fromCharCode(...units.subarray(at, at + UNITS_AT_ONCE));
  if (bytes.length % 2 === 1 && !/[\ud800-\udbff]/.test(text.slice(-1))) text += '\uFFFD';
  return text.replace(/\p{Surrogate}/gu, '\uFFFD');
}

/** Gives the same text however a file was saved: no byte-order mark, and LF line ends. */
export function cleanText(text: string): string {
  return text
    .replace(/^\uFEFF+/, '')
    .replace(/\r+\n?/g, (ends) => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length)));
}

/** Reads UTF-8 or UTF-16. Bytes of some other code page become U+FFFD, which is harmless in a comment. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  return cleanText(encoding === 'utf-8' ? decodeUtf8(bytes) : decodeUtf16(bytes, encoding === 'utf-16le'));
}
