import { viewOf } from '../memory/bytes.ts';
import { decodeByteString, UNITS_AT_ONCE } from './utf8.ts';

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

/** The characters for the bytes from 0x80 to 0x9f. The others are their own code points. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The bytes of a byte string that are no part of UTF-8 are read as Windows-1252. */
function guessStrays(text: string, guessed?: Set<string>): string {
  return text.replace(/[\udc80-\udcff]/gu, (stray) => {
    const byte = stray.charCodeAt(0) & 0xff;
    const character = WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte);
    guessed?.add(character);
    return character;
  });
}

/** Byte-order marks, soft hyphens, spaces of no width and marks of direction, which come along when text is copied. */
const UNSEEN = /[\uFEFF\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060]/g;

/** Gives the same text however a file was saved: nothing unseen, LF line ends, and no ^Z or zeros at its end. */
export function cleanText(text: string): string {
  let end = text.length;
  while (text[end - 1] === '\0' || text[end - 1] === '\x1a') end--;
  return text
    .slice(0, end)
    .replace(UNSEEN, '')
    .replace(/\r+\n?/g, (ends) => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length)));
}

/** Reads UTF-8, UTF-16 or Windows-1252. The last is a guess, so its characters are added to `guessed`. */
export function decodeText(content: string | Uint8Array, guessed?: Set<string>): string {
  if (typeof content === 'string') return cleanText(guessStrays(content, guessed));
  const encoding = encodingOf(content);
  return decodeText(
    encoding === 'utf-8' ? decodeByteString(content) : decodeUtf16(content, encoding === 'utf-16le'),
    guessed,
  );
}

const OTHER_FORMATS: readonly (readonly [start: RegExp, name: string])[] = [
  [/^\{\\rtf/, 'rich text (RTF)'],
  [/^PK\cC\cD/, "a zip archive, or a word processor's document"],
  [/^\xd0\xcf\cQ\xe0/, "a word processor's document"],
  [/^(\xef\xbb\xbf)?\s*```/, "in Markdown's ``` fences"],
  [/^%PDF-/, 'a PDF'],
  [/^.\x8b\cH/s, 'compressed with gzip'],
  [/^(\xef\xbb\xbf)?\s*<(!doctype html|html)/i, 'a web page'],
  [/^(\xff\xfe\0\0|\0\0\xfe\xff|[^\0]\0\0\0[^\0]|\0\0\0[^\0]\0)/, 'in UTF-32'],
];

/** What a file is, if it is not text that `decodeText` reads. */
export function otherFormatOf(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 64));
  return OTHER_FORMATS.find(([pattern]) => pattern.test(start))?.[1];
}
