import { expect, test } from 'vitest';
import { decodeText } from '../../../src/core/text/decode.ts';
import { Diagnostics } from '../../../src/core/text/diagnostics.ts';
import { SourceText } from '../../../src/core/text/source.ts';

const clean = 'a é\n\nb 🎹\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['a byte-order mark', Buffer.from(`\uFEFF${clean}`)],
  ['CRLF', Buffer.from(clean.replaceAll('\n', '\r\n'))],
  ['CR', Buffer.from(clean.replaceAll('\n', '\r'))],
  ['UTF-16LE', utf16(`\uFEFF${clean}`)],
  ['UTF-16BE', utf16(`\uFEFF${clean}`).swap16()],
  ['UTF-16LE with no mark', utf16(clean)],
  ['UTF-16BE with no mark', utf16(clean).swap16()],
])('%s reads as the clean text', (_, bytes) => {
  expect(decodeText(bytes)).toBe(clean);
});

test('a message has the place, the line and a caret, and no control characters', () => {
  const source = new SourceText('a.txt', 'one\r\n\t🎹 t\x1bo\nthree');
  expect(source.describe(8, 'bad\nword')).toBe('a.txt:2:4: bad\uFFFDword\n  \t🎹 t\uFFFDo\n  \t  ^');
});

test('errors are collected, up to a limit', () => {
  const [diagnostics, place] = [new Diagnostics(), { source: new SourceText('a', 'x'), offset: 0 }];
  diagnostics.throwIfFailed();
  for (let count = 1; count < 20; count++) diagnostics.error(place, `fault ${count}`);
  expect(() => diagnostics.throwIfFailed()).toThrow(/a:1:1: fault 1\n.*fault 19\n/s);
  expect(() => diagnostics.error(place, 'last')).toThrow(/Too many errors/);
});
