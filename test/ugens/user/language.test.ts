// What a newcomer writes as plain JavaScript gives what JavaScript would.
import { describe, expect, test } from 'vitest';
import { runGraph } from '../../support/chain.ts';
import { HEAD, load, play, withSetup } from './files.ts';

const INPUT = Float32Array.from({ length: 64 }, (_, n) => 0.9 * Math.cos(0.7 * n));

function expectClose(heard: number[], wanted: number[]) {
  expect(heard).toHaveLength(wanted.length);
  for (const [n, value] of wanted.entries()) expect(heard[n], `sample ${n}`).toBeCloseTo(value, 4);
}

/** JavaScript itself is the reference. */
function expectAsJavaScript(body: string) {
  const wanted = new Function(
    'input',
    `let x; const k = 0.5; const f = (() => {${body}})(); return input.map((v) => ((x = v), f()));`,
  );
  expectClose(play(withSetup(body), INPUT), wanted([...INPUT]));
}

describe('as in JavaScript', () => {
  test.each([
    ['a recurrence, from its first sample', 'let y = 0; return () => { y = x + k * Math.sin(y); return y; };'],
    ['% and **', 'let p = 0; return () => { p = (p + x) % 0.75; return p ** 2 + 2 ** x; };'],
    [
      'a counted loop',
      'return () => { let s = 0; for (let i = 1; i < 9; i += 2) s += Math.sin(i * x) / i; return s; };',
    ],
    [
      'a return from a loop',
      'const f = (v) => { for (let i = 0; i < 9; i++) if (i / 8 > v) return i; return -1; }; return () => f(x);',
    ],
    [
      'a flag',
      'let was = x > 9; return () => { const is = x > 0; const y = is !== was ? 1 : 0; was = is; return y; };',
    ],
    ['a let that holds a list', 'let gains = [1, 2, 3]; return () => gains.map((g) => g * x).reduce((a, b) => a + b);'],
    [
      'a list that is built where it is used',
      'return () => { const l = []; for (const g of [1, 2]) l.push(g * x); return l[0] - l[1]; };',
    ],
    ['a method called by a computed name', "const l = [1, 2]; return () => l['map']((g) => g * x)[1];"],
    ['a function picked as it runs', 'const l = [Math.sin, Math.cos]; return () => l[x > 0 ? 1 : 0](x);'],
    ['a rounded index', 'const l = [3, 5, 7]; return () => l[Math.floor(x + 1)];'],
    [
      'typeof and the tests of Number',
      "return () => (typeof x === 'number' && Number.isNaN(Math.sqrt(x)) ? 1 : 0) + (isFinite(1 / Math.round(x)) ? 2 : 0);",
    ],
    ['several arguments', 'return () => Math.max(x, -x / 2, 0.2) + Math.min(0.1, x) + Math.hypot(x, 1, 2);'],
    ['no semicolons', 'let y = 0\nreturn () => {\n  y += x\n  if (y > 1) y = 0\n  else y *= k\n  return y\n}'],
  ])('%s', (_, body) => expectAsJavaScript(body));

  const functions = Object.getOwnPropertyNames(Math).filter((name) => typeof Math[name] === 'function');
  test.each(functions.filter((name) => !['random', 'f16round'].includes(name)))('Math.%s', (name) => {
    const argument = {
      acosh: 'x + 2',
      log: 'x + 1',
      log2: 'x + 1',
      log10: 'x + 1',
      sqrt: 'x + 1',
      pow: 'x + 1',
      imul: '9 * x',
      clz32: '9 * x',
    };
    expectAsJavaScript(`return () => Math.${name}(${argument[name] ?? 'x'}${Math[name].length > 1 ? ', 3' : ''});`);
  });
});

test('an array holds state from the first sample on', () => {
  const heard = play(withSetup('const s = floats(1); return () => { s[0] += x; return s[0]; };'), INPUT);
  let sum = 0;
  expectClose(
    heard,
    [...INPUT].map((x) => (sum += x)),
  );
});

test.each([
  ['double quotes', (text) => text.replace("'use dsp';", '"use dsp"')],
  ['comments above the directive', (text) => `#!/usr/bin/env node\n/* A. */\n// B.\n\n${text}`],
  ['a byte-order mark and CRLF', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`],
])('a file with %s is the same', (_, change) => {
  expectClose(
    play(change(withSetup('return () => x * k;')), INPUT),
    [...INPUT].map((x) => x / 2),
  );
});

test('files import each other: parts, tables from plain code, and JSON', () => {
  const ugens = load(
    `${HEAD}import { lag } from './lag.ts'; import { squares } from './tables.ts'; import data from './data.json';
    export const A = ugen({ inputs: { x: signal() }, setup({ x }) { const f = lag(); return () => f(x) + squares[data.at]; } });`,
    {
      'lag.ts': `${HEAD}export function lag() { let last = 0; return (v) => { const was = last; last = v; return was; }; }`,
      'tables.ts': `import { table } from 'tssynth/ugen'; export const squares = table('squares', 8, (i: number) => { let n = i; n *= i; return n; });`,
      'data.json': '{ "at": 3 }',
    },
  );
  const [heard] = runGraph(ugens, { inputs: [INPUT] }, (graph, [x]) => graph.add('A', 'ar', [x]));
  expectClose(
    [...heard],
    [...INPUT].map((_, n) => 9 + (INPUT[n - 1] ?? 0)),
  );
});

test('kernels, routines and streams work', () => {
  const ugens = load(`${HEAD}
    const total = kernel((data: Floats): f32 => { let s: f32 = 0; for (let i = 0; i < data.length; i++) s += data[i]; return s; });
    export const Count = ugen({ rates: ['dr'], inputs: {}, setup() { let n = 0; return { next: () => ++n, reset() { n = 0; } }; } });
    export const A = ugen({ inputs: { count: 0 }, setup({ count }) {
      const data = floats(2);
      const put = routine((v: f32): void => { data[1] = data[0]; data[0] = v; });
      return () => { put(pull(count)); return total(data); };
    } });`);
  const [heard] = runGraph(ugens, { inputs: [INPUT] }, (graph) => graph.add('A', 'ar', graph.add('Count', 'dr', [])));
  expect([...heard.subarray(0, 4)]).toEqual([1, 3, 5, 7]);
});

test('no index reaches outside an array', () => {
  const text = withSetup(`const [before, a, r, after] = [floats(4), floats(4), ring(4), floats(4)];
    const sum = (array) => array[0] + array[1] + array[2] + array[3];
    return () => {
      const i = i32(x);
      [a[i], r[i], a.part(i, 1e9)[4], a.window(i, 2)[2]] = [1, 1, 1, 1];
      return sum(before) + sum(after) + after[i] + (sum(a) + sum(r) > 0 ? 0 : 1);
    };`);
  const wild = Float32Array.of(-1e9, -5, -4, -1, 4, 5, 6, 7, 8, 1e9, 2 ** 30, 3e9, Number.NaN, 1 / 0, 0, 3);
  expect(play(text, wild)).toEqual(new Array(16).fill(0));
});

test('plain code can compute with the sample rate', () => {
  const text = withSetup(
    'const count = new Array(i32(unit.sampleRate / 16000)).fill(0).length; return () => count + Number(unit.sampleRate);',
  );
  expect(play(text, INPUT)[0]).toBe(48003);
});
