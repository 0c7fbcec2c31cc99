import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cleanText, decodeText } from '../../../src/core/text/decode.ts';
import { decodeByteString, decodeUtf8, encodeByteString, encodeUtf8, utf8Length } from '../../../src/core/text/utf8.ts';

const RUNS = { numRuns: 2000, seed: 1 };
const bytesFrom = (...values) =>
  fc.array(fc.constantFrom(...values), { maxLength: 12 }).map((list) => Uint8Array.from(list));

test('UTF-8 is encoded as TextEncoder does, lone surrogates too', () => {
  const unit = fc.constantFrom(...'\0a\x7f\x80\u07ff\u0800\ud7ff\udfff\udc00\ud800\udbff\ue000\uffff'.split(''));
  fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      expect(encodeUtf8(text)).toEqual(new TextEncoder().encode(text));
      expect(utf8Length(text)).toBe(Buffer.byteLength(text));
    }),
    RUNS,
  );
});

test('UTF-8 is decoded as TextDecoder does, malformed sequences too', () => {
  const edges = [
    0, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbb, 0xbf, 0xc1, 0xc2, 0xdf, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xf5,
  ];
  fc.assert(
    fc.property(bytesFrom(...edges), (bytes) => {
      expect(decodeUtf8(bytes)).toBe(new TextDecoder().decode(bytes));
      expect(decodeUtf8(bytes, 1, bytes.length - 1)).toBe(new TextDecoder().decode(bytes.subarray(1, -1)));
    }),
    RUNS,
  );
});

test('a byte-order mark is dropped once, or kept on request', () => {
  const bytes = Buffer.from('\ufeff\ufeffa');
  expect(decodeUtf8(bytes)).toBe('\ufeffa');
  expect(decodeByteString(bytes, 0, bytes.length)).toBe('\ufeff\ufeffa');
});

test.each([
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
])('%s is decoded as TextDecoder does', (encoding, mark) => {
  fc.assert(
    fc.property(bytesFrom(0, 0x41, 0xd8, 0xdb, 0xdc, 0xdf), (body) => {
      const bytes = Uint8Array.of(...mark, ...body);
      expect(decodeText(bytes)).toBe(cleanText(new TextDecoder(encoding).decode(bytes)));
    }),
    RUNS,
  );
});

test.each(['utf8', 'utf16le'])('a long text in %s comes out whole', (encoding) => {
  const text = 'aé€🎹'.repeat(100_000);
  expect(decodeText(Buffer.from(text, encoding)) === text).toBe(true);
});

test('a byte string keeps any bytes, and is plain text where they are UTF-8', () => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0x80, 0x90, 0xb2, 0xc3, 0xed, 0xf0));
  fc.assert(
    fc.property(fc.array(byte), (bytes) => {
      expect([...encodeByteString(decodeByteString(Uint8Array.from(bytes)))]).toEqual(bytes);
    }),
  );
  expect(decodeByteString(Buffer.concat([Buffer.from('é💀'), Buffer.of(0xe9)]))).toBe('é💀\udce9');
  expect([...encodeByteString('💀\udce9')]).toEqual([0xf0, 0x9f, 0x92, 0x80, 0xe9]);
});
