import { describe, expect, test } from 'vitest';
import { lower } from '../../../src/lower/index.ts';
import { runGraph } from '../../support/chain.ts';
import * as ugens from './language.ugens.ts';

const COUNT = Float32Array.from({ length: 16 }, (_, n) => n);

function run(name: keyof typeof ugens, others: number[] = [], input = COUNT) {
  const options = { blockSize: 8, inputs: [input] };
  return [...runGraph(ugens, options, (graph, [x]) => graph.add(name, 'ar', [x, ...others]))[0]];
}

describe('control flow', () => {
  test('a function returns from inside a loop', () => {
    expect(run('Factor')).toEqual([0, 1, 2, 3, 2, 5, 2, 7, 2, 3, 2, 11, 2, 13, 2, 3]);
  });

  test('break leaves a loop', () => {
    expect(run('Collatz')).toEqual([0, 0, 1, 7, 2, 5, 8, 16, 3, 19, 6, 14, 9, 9, 17, 17]);
  });

  test('switch breaks, shares cases, returns and falls out', () => {
    expect(run('Cases').slice(0, 6)).toEqual([-0.5, 10, 10.5, 9, -0.5, -1]);
  });

  test('a swap assigns at once, and peeking leaves the state', () => {
    expect(run('Fibonacci').slice(0, 10)).toEqual([1, 1, 2, 3, 5, 8, 13, 21, 34, 55]);
  });
});

describe('numbers', () => {
  test('a literal takes the type of the other operand', () => {
    const single = [...COUNT].map((x) => Math.fround(x * Math.fround(0.1)));
    const double = [...COUNT].map((x) => Math.fround(x * 0.1));
    expect(single).not.toEqual(double);
    expect([run('SingleTenth'), run('DoubleTenth')]).toEqual([single, double]);
  });

  test('integer division never traps', () => {
    expect(run('Quotient').slice(0, 5)).toEqual([64, -128, 0, -128, -64]);
  });

  test('a float does not become an integer unasked', () => {
    expect(() => run('Truncating')).toThrow(/UGen 1 \(Truncating\): a float is used where an i32 is needed/);
  });
});

describe('memory', () => {
  test('an index outside an array reads zero and writes nowhere', () => {
    expect(run('Bounds').slice(0, 8)).toEqual([0, 0, 7, 7, 7, 7, 0, 0]);
  });

  test('a window is moved to fit an array whose length is only known at run time', () => {
    expect(run('Pairs').slice(0, 7)).toEqual([2, 3, 4, 5, 5, 5, 5]);
    const withNegatives = COUNT.map((x) => (x % 2 === 0 ? x : -x));
    expect(run('Pairs', [], withNegatives).slice(0, 4)).toEqual([2, 5, 4, 5]);
  });

  test('records are allocated at run time', () => {
    expect(run('Tally').slice(0, 7)).toEqual([0, 1, 2, 1.5, 2.5, 3.5, 3]);
  });

  test.each([[[5, 6, 7]], [[5, 6, 7, 8, 9, 10]]])('an index into the inputs %j is clamped', (list) => {
    expect(run('Choose', list).slice(0, list.length + 2)).toEqual([5, ...list, list.at(-1)]);
  });
});

describe('functions that are compiled by themselves', () => {
  test('a kernel works on vectors', () => {
    expect(run('Reverse').slice(0, 8)).toEqual([6, 4, 2, 0, 14, 12, 10, 8]);
  });

  test('a routine shares state, and sees the inputs in the constructor too', () => {
    const samples = run(
      'Heads',
      [],
      COUNT.map((x) => x + 1),
    );
    expect([samples[0], samples[15]]).toEqual([1002, 1011]);
  });

  test("a routine's loop over the block sees the constructor's input", () => {
    const input = COUNT.map((x) => x + 5);
    expect(run('Opening', [], input)).toEqual(Array(16).fill(5));
  });
});

describe('the build', () => {
  test.each([
    ['function f() {\n  let x = 0;\n}', 'a.ts:3:7: x needs a type'],
    ['let x: f32 = 0;', 'a.ts:2:1: state belongs to a unit'],
    ['class A {}', 'a.ts:2:1: the UGen language does not have a class'],
    ['const f = (a) =>\n  a == 1;', 'a.ts:3:3: the UGen language does not have the operator =='],
    ['function f(a) { a = 1; }', 'a.ts:2:17: only a variable that was declared with let'],
    ['function f(l) { for (const a of l) break; }', 'a.ts:2:36: only a for or while loop'],
  ])('refuses %j, with its place', (code, message) => {
    expect(() => lower(`'use dsp';\n${code}`, 'a.ts')).toThrow(message);
  });

  test('keeps line numbers', () => {
    const source =
      "'use dsp';\nfunction f(a: f32): f32 {\n  if (a > 0) {\n    return one();\n  }\n\n  return two();\n}\nthree();";
    const lineOf = (name) =>
      lower(source, 'a.ts')
        .split('\n')
        .findIndex((line) => line.includes(name)) + 1;
    expect(['one', 'two', 'three'].map(lineOf)).toEqual([4, 7, 9]);
  });
});
