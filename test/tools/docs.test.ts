import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { BUILDER_UGENS } from '../../src/library/builder/ugen-table.ts';
import { ugenReference } from '../../tools/ugen-reference.ts';
import { ugenTypes } from '../../tools/ugen-types.ts';

const page = readFileSync(path.resolve(import.meta.dirname, '../../docs/ugens.md'), 'utf8');

test('docs/ugens.md is current: `npm run docs` renews it', () => {
  expect(page).toBe(ugenReference());
});

test("the builder's types are current: `npm run docs` renews them", () => {
  expect(readFileSync(path.resolve(import.meta.dirname, '../../src/library/builder/ugen-types.ts'), 'utf8')).toBe(
    ugenTypes(),
  );
});

test('the page lists each UGen once, and marks the approximations', () => {
  const listed = [...page.matchAll(/^\| ([^|]+) \| (?:ar|kr|ir|dr)/gm)].flatMap(([, names]) => names.split(', '));
  const expected = [...BUILDER_UGENS].map(([name, ugen]) =>
    ugen.declaration.approximation ? `${name} (approximation)` : name,
  );
  expect(listed.sort()).toEqual(expected.sort());
  expect(page).toContain('Pan2 | ar kr | in, pos, level 1 | 2 |');
});
