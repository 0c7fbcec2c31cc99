import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { paths } from '../../../src/hosts/browser/paths.ts';

const NAMES = ['a.sau', './a/../b/c.tar.gz', '../../a', '/a/../../b', 'a//b/.hidden', '.', '/a', 'é ü/100%.wav'];

test.each(NAMES)('%s is spelt as node:path spells it', (name) => {
  const { base, name: stem, ext } = posix.parse(name);
  expect([
    paths.resolve(name),
    paths.join('x/y', name),
    paths.dirname(name),
    paths.isAbsolute(name),
    paths.parse(name),
  ]).toEqual([
    posix.normalize(name),
    posix.join('x/y', name),
    posix.normalize(posix.dirname(name)),
    posix.isAbsolute(name),
    { base, name: stem, ext },
  ]);
});

test.each(['b.wav', '../c/d.wav', '../../../../e.wav'])('%s beside a URL is where a browser looks for it', (name) => {
  for (const url of ['https://example.invalid:8080/a/b/piece.json', 'http://localhost/piece.json']) {
    expect([paths.join(paths.dirname(url), name), paths.isAbsolute(url)]).toEqual([new URL(name, url).href, true]);
  }
});

test('a URL that holds its file stays as it is', () => {
  for (const url of ['data:audio/wav;base64,AA//../A', 'blob:http://localhost/1']) expect(paths.resolve(url)).toBe(url);
});
