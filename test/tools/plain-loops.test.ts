import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { withPlainLoops } from '../../tools/plain-loops.ts';

const COUNTER =
  'function* count() { try { for (let n = 0; ; n++) { log("gives", n); yield n; } } finally { log("closed"); } }';

const SCRIPTS = {
  'an array that grows': 'const list = [1, 2]; for (const x of list) { log(x); if (x < 4) list.push(x + 2); }',
  'a set that grows': 'const set = new Set([1]); for (const x of set) { log(x); if (x < 4) set.add(x + 1); }',
  'entries of an array and of a map': `for (const list of [['a', , 'c'], new Map([['k', 'v']]), Float32Array.of(0.5)])
    for (const [key, value] of list.entries()) log(key, value);`,
  'a string, by its characters': 'for (const letter of "a😀") log(letter);',
  'a generator that is left early': `${COUNTER} for (const n of count()) if (n === 1) break;
    try { for (const n of count()) throw n; } catch (n) { log(n); }`,
  labels:
    'outer: for (const a of [1, 2, 3]) for (const b of [1, 2]) { if (b > a) continue outer; if (a > 2) break outer; log(a, b); }',
  'a loop before an else': 'for (const is of [true, false]) if (is) for (const x of [1]) log(x); else log("no");',
  'closures, each with its own item':
    'const all = []; for (let x of [1, 2]) { x *= 2; all.push(() => x); } log(all.map((f) => f()));',
  'a list that is read once':
    'const list = () => (log("read"), [1, 2]); for (const x of list()) { const x = 5; log(x); }',
  'patterns with holes, defaults and a rest': `const [a, , b = 7, { c }, [d]] = [1, 2, undefined, { c: 3 }, [4]];
    const [e, ...f] = [1, 2, 3]; const [g, h] = [(log(1), 2), ...[5, 6]]; let[i,j]=[1]; log(a, b, c, d, e, f, g, h, i, j);`,
  'a pattern that takes from a generator': `${COUNTER} const [a, b] = count(); log(a, b);`,
  'shorthand properties': 'for (const { a = 1, b } of [{ b: 2 }]) log({ a, b });',
};

function logOf(script) {
  const lines = [];
  runInNewContext(script, { log: (...values) => lines.push(JSON.stringify(values)) });
  return lines;
}

test.each(Object.entries(SCRIPTS))('%s: the script does the same', (_, script) => {
  expect(logOf(script)).not.toEqual([]);
  expect(logOf(withPlainLoops(script))).toEqual(logOf(script));
});

test('an array is read with no iterator', () => {
  const script = `const list = Object.assign([1, 2], { [Symbol.iterator]: undefined, entries: undefined });
    for (const x of list) log(x); for (const [at, x] of list.entries()) log(at, x); const [a, b] = list; log(a, b);`;
  expect(logOf(withPlainLoops(script))).toEqual(['[1]', '[2]', '[0,1]', '[1,2]', '[1,2]']);
});
