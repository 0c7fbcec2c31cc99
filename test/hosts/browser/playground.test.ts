// The parts of the playground that need no page.
import { deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { positionOf, rangeOf, valueAt } from '../../../src/hosts/browser/playground/panels/ranges.ts';
import { pieceOfFiles } from '../../../src/hosts/browser/playground/pieces/dropped.ts';
import { hashOf, pieceOf } from '../../../src/hosts/browser/playground/pieces/link.ts';
import { problemsIn } from '../../../src/hosts/browser/playground/pieces/problems.ts';

const piece = {
  title: 'Étude 🎹',
  files: [
    { name: 'my a.js', text: 'export default () => {};\n' },
    { name: 'b.js', text: "'use dsp'; // old" },
  ],
};

test('a link gives its piece back, unless it is cut, too large or something else', async () => {
  const hash = await hashOf(piece);
  expect(hash).toMatch(/^#piece=[\w-]+$/);
  expect(await pieceOf(hash)).toEqual(piece);
  const linkTo = (value: unknown) => `#piece=${deflateSync(JSON.stringify(value)).toString('base64url')}`;
  const withFiles = (...files: unknown[]) => linkTo({ title: '', files });
  await expect(pieceOf(hash.slice(0, -8))).rejects.toThrow();
  await expect(pieceOf(withFiles({ name: 'a.js', text: ' '.repeat(2e6) }))).rejects.toThrow('too large');
  await expect(pieceOf(withFiles(piece.files[1], piece.files[1]))).rejects.toThrow('one name');
  for (const files of [[], [{ name: 'a.html', text: '' }], [{ name: '../a.js', text: '' }], [{ name: 'a.js' }]]) {
    await expect(pieceOf(withFiles(...files))).rejects.toThrow('not a piece');
  }
});

test('dropped texts are read as on a disk, and the one that plays comes first', async () => {
  const marked = new File(['\ufeffa\r\nb'], 'p.soul');
  expect((await pieceOfFiles([marked, new File(['{}'], 'p.soulpatch')], piece)).files).toEqual([
    { name: 'p.soulpatch', text: '{}' },
    { name: 'p.soul', text: 'a\nb' },
  ]);
  const ugens = { name: 'b.js', text: "'use dsp'; // new" };
  expect((await pieceOfFiles([new File([ugens.text], ugens.name)], piece)).files).toEqual([piece.files[0], ugens]);
  await expect(pieceOfFiles([new File([''], 'kick.wav')], piece)).rejects.toThrow("'kick.wav' is not a .scsyndef");
});

test('a message is cut into problems at the places in the piece', () => {
  expect(problemsIn('b.js:2:3: one\n  b.js:9: quoted\n    ^\nmy a.js:4:1: two\n  x\n  ^', piece)).toEqual([
    { severity: 'error', message: 'one', place: { file: 'b.js', line: 2, column: 3 } },
    { severity: 'error', message: 'two', place: { file: 'my a.js', line: 4, column: 1 } },
  ]);
  expect(problemsIn("WARNING: loop 'x': b.js:7: odd", piece)).toEqual([
    { severity: 'warning', message: "loop 'x': odd", place: { file: 'b.js', line: 7 } },
  ]);
  expect(problemsIn('ab.js:1: another\n  file', piece)).toEqual([
    { severity: 'error', message: 'ab.js:1: another\n  file' },
  ]);
});

test("a slider's range holds its control's default", () => {
  for (const name of ['freq', 'amp', 'pan', 'out', 'gate', 'note', 'release', 'rate', 'cutoff', 'other']) {
    for (const initial of [-300, -1, 0, 0.25, 1, 52, 440, 1e6]) {
      const range = rangeOf(name, initial);
      expect(valueAt(positionOf(initial, range), range), name).toBeCloseTo(initial, 6);
    }
  }
  expect(valueAt(0.5, rangeOf('freq', 440))).toBeCloseTo(Math.sqrt(20 * 20_000));
});
