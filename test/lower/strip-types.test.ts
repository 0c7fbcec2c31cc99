import { expect, test } from 'vitest';
import { SourceText } from '../../src/core/text/source.ts';
import { stripTypes } from '../../src/lower/strip-types.ts';

const TEXT = `import { type A, b } from './b.ts';
interface Pair {
  low: number;
}
export const sum = ({ low }: Pair, high?: A): number => low + (high ?? b);
throw new Error('line 6');
`;

test('types go, and each line keeps its number', () => {
  const lines = stripTypes(new SourceText('a.ts', TEXT)).split('\n');
  expect(lines[0].replaceAll(' ', '')).toBe("import{b}from'./b.ts';");
  expect(lines[4]).toBe('export const sum = ({ low }, high) => low + (high ?? b);');
  expect(lines[5]).toBe("throw new Error('line 6');");
});

test('as CommonJS it runs with a require of our own', () => {
  const exports = {};
  const run = new Function('exports', 'require', stripTypes(new SourceText('a.ts', TEXT), 'commonjs'));
  expect(() => run(exports, () => ({ b: 2 }))).toThrow('line 6');
  expect(exports.sum({ low: 1 })).toBe(3);
});

test('bad syntax is told with its place', () => {
  expect(() => stripTypes(new SourceText('a.ts', 'const a = 1;\nconst b = (;\n'))).toThrow(/^a\.ts:2:12: Unexpected/);
});
