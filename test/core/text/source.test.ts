import { gzipSync } from 'node:zlib';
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
  ['what cannot be seen', Buffer.from(`\u202a${clean.replace('é', '\u200bé\u00ad\ufeff')}`)],
  ['a ^Z and zeros at the end', Buffer.from(`${clean}\x1a\0\0`)],
  ['one letter in Windows-1252', Buffer.concat([Buffer.from('a é', 'latin1'), Buffer.from(clean.slice(3))])],
])('%s reads as the clean text', (_, bytes) => {
  expect(decodeText(bytes)).toBe(clean);
});

test('a message has the place, the line and a caret, and no control characters', () => {
  const source = new SourceText('a.txt', 'one\r\n\t🎹 t\x1bo\nthree');
  expect(source.describe(8, 'bad\nword')).toBe('a.txt:2:4: bad\uFFFDword\n  \t🎹 t\uFFFDo\n  \t  ^');
});

test('Windows-1252 is read, and named where it decides a string or an error', () => {
  const sourceOf = (text) => new SourceText('a', Buffer.from(text, 'latin1'));
  expect(sourceOf('\x80\x93\x9f\xdf\xef\xbf\xbd\xff').text).toBe('€“Ÿß\uFFFDÿ');
  expect(sourceOf('"a" // \xf6').warnings).toEqual([]);
  expect(sourceOf('\n"H\xf6he"').warnings).toEqual([expect.stringMatching(/^a:2:3: .* ö, .*UTF-8.*Windows-1252/)]);
  expect(sourceOf('x \xf6').describe(2, 'bad')).toContain('Windows-1252');
});

test.each([
  ['“', '“ is U+201C; type " in its place'],
  ['–', 'type - in'],
  ['；', 'type ; in'],
  ['\u200d', 'invisible character here, U+200D'],
])('a message unmasks %s', (character, cause) => {
  expect(new SourceText('a', `x${character}`).describe(1, 'bad')).toContain(cause);
});

test.each([
  ['rich text', Buffer.from('{\\rtf1\\ansi Wsin}')],
  ['zip', Buffer.from('PK\x03\x04')],
  ['Markdown', Buffer.from('```json\n{}\n```')],
  ['gzip', gzipSync('Wsin')],
  ['a web page', Buffer.from('\n<!DOCTYPE html>')],
  ['UTF-32', Buffer.from('\xff\xfe\0\0W\0\0\0', 'latin1')],
])('a file that is not plain text is named: %s', (format, bytes) => {
  expect(() => new SourceText('a', bytes)).toThrow(format);
});

test('errors are collected, up to a limit', () => {
  const [diagnostics, place] = [new Diagnostics(), { source: new SourceText('a', 'x'), offset: 0 }];
  diagnostics.throwIfFailed();
  for (let count = 1; count < 20; count++) diagnostics.error(place, `fault ${count}`);
  expect(() => diagnostics.throwIfFailed()).toThrow(/a:1:1: fault 1\n.*fault 19\n/s);
  expect(() => diagnostics.error(place, 'last')).toThrow(/Too many errors/);
});
